<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.sapdbjdbc</groupId>
    <artifactId>sapdb-jdbc-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>sapdb-jdbc-standalone</artifactId>
  <name>sapdb-jdbc-standalone</name>
  <description>The vendor's class names, and the jar that takes the place of sapdbc.jar</description>

  <dependencies>
    <dependency>
      <groupId>${project.groupId}</groupId>
      <artifactId>sapdb-jdbc</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Optional, so that it reaches the shaded jar but not the integration tests. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>${slf4j.version}</version>
      <optional>true</optional>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>${project.groupId}</groupId>
      <artifactId>sapdb-jdbc-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals><goal>shade</goal></goals>
            <configuration>
              <outputFile>${driver.jars}-standalone.jar</outputFile>
              <transformers combine.children="append">
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <manifestEntries>
                    <Automatic-Module-Name>io.github.sapdbjdbc</Automatic-Module-Name>
                    <Implementation-Title>sapdb-jdbc</Implementation-Title>
                    <Implementation-Version>${project.version}</Implementation-Version>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property><name>!quick</name></property>
      </activation>
      <build>
        <plugins>
          <!-- Here, since this jar holds the whole API: the exported packages and the vendor's class names. -->
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.27.0</version>
            <configuration>
              <oldVersion><file><path>${project.basedir}/released-api.jar</path></file></oldVersion>
              <newVersion><file><path>${driver.jars}-standalone.jar</path></file></newVersion>
              <parameter>
                <includes>
                  <include>io.github.sapdbjdbc</include>
                  <include>io.github.sapdbjdbc.api</include>
                  <include>com.sap.dbtech.jdbc</include>
                  <include>com.sap.dbtech.jdbcext</include>
                </includes>
                <includeExclusively>true</includeExclusively>
                <!-- The data sources inherit from a hidden class, whose methods show in them as bridges. -->
                <includeSynthetic>true</includeSynthetic>
                <onlyModified>true</onlyModified>
                <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
                <ignoreMissingOldVersion>false</ignoreMissingOldVersion>
              </parameter>
            </configuration>
            <executions>
              <execution>
                <goals><goal>cmp</goal></goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
