<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.github.sapdbjdbc</groupId>
  <artifactId>sapdb-jdbc</artifactId>
  <version>0.1.0</version>

  <name>sapdb-jdbc</name>
  <description>A pure-Java JDBC 4.3 driver for SAP DB and MaxDB</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-12-21T00:00:00Z</project.build.outputTimestamp>

    <hsqldb.version>2.7.4</hsqldb.version>
    <fastcsv.version>3.6.0</fastcsv.version>
    <jackson.version>2.23.0</jackson.version>
    <picocli.version>4.7.7</picocli.version>
    <slf4j.version>2.0.20</slf4j.version>

    <tools.classes>${project.build.directory}/tools-classes</tools.classes>
    <aliases.classes>${project.build.directory}/aliases-classes</aliases.classes>
    <parts.directory>${project.build.directory}/parts</parts.directory>

    <!-- The profile "checks" turns these into Error Prone, with NullAway for all but the tests. -->
    <source.checks>-proc:none</source.checks>
    <test.checks>-proc:none</test.checks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>${slf4j.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>

    <!-- Packed into the tools and standalone jars. Test scope keeps them from the driver and its users. -->
    <dependency>
      <groupId>org.hsqldb</groupId>
      <artifactId>hsqldb</artifactId>
      <version>${hsqldb.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>${picocli.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>${jackson.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>${fastcsv.version}</version>
      <scope>test</scope>
    </dependency>

    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>1.37</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.zaxxer</groupId>
      <artifactId>HikariCP</artifactId>
      <version>7.1.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-jdk14</artifactId>
      <version>${slf4j.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <testResources>
      <testResource>
        <directory>src/test/resources</directory>
      </testResource>
      <!-- Puts the tools and the aliases on the tests' class path. -->
      <testResource>
        <directory>${tools.classes}</directory>
      </testResource>
      <testResource>
        <directory>${aliases.classes}</directory>
      </testResource>
    </testResources>

    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <id>tools</id>
            <phase>process-resources</phase>
            <goals><goal>copy-resources</goal></goals>
            <configuration>
              <outputDirectory>${tools.classes}</outputDirectory>
              <resources>
                <resource><directory>src/tools/resources</directory></resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <useModulePath>false</useModulePath>
          <compilerArgs>
            <arg>-Werror</arg>
            <arg>-Xlint:all,-processing,-classfile,-exports</arg>
            <arg>-XDcompilePolicy=simple</arg>
            <arg>--should-stop=ifError=FLOW</arg>
          </compilerArgs>
        </configuration>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append"><arg>${source.checks}</arg></compilerArgs>
            </configuration>
          </execution>
          <!-- testCompile is the goal that sees the driver's classes and the libraries of the tools. -->
          <execution>
            <id>aliases</id>
            <phase>process-classes</phase>
            <goals><goal>testCompile</goal></goals>
            <configuration>
              <skip>false</skip>
              <compileSourceRoots><root>${project.basedir}/src/aliases/java</root></compileSourceRoots>
              <outputDirectory>${aliases.classes}</outputDirectory>
              <compilerArgs combine.children="append"><arg>${source.checks}</arg></compilerArgs>
            </configuration>
          </execution>
          <execution>
            <id>tools</id>
            <phase>process-classes</phase>
            <goals><goal>testCompile</goal></goals>
            <configuration>
              <skip>false</skip>
              <compileSourceRoots><root>${project.basedir}/src/tools/java</root></compileSourceRoots>
              <outputDirectory>${tools.classes}</outputDirectory>
              <compilerArgs combine.children="append"><arg>${source.checks}</arg></compilerArgs>
            </configuration>
          </execution>
          <execution>
            <id>benchmarks</id>
            <phase>process-classes</phase>
            <goals><goal>testCompile</goal></goals>
            <configuration>
              <skip>false</skip>
              <compileSourceRoots><root>${project.basedir}/src/benchmarks/java</root></compileSourceRoots>
              <outputDirectory>${project.build.directory}/benchmarks-classes</outputDirectory>
              <compilerArgs combine.children="append"><arg>${source.checks}</arg></compilerArgs>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compilerArgs combine.children="append"><arg>${test.checks}</arg></compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <useModulePath>false</useModulePath>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <useModulePath>false</useModulePath>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
        <executions>
          <execution>
            <id>aliases</id>
            <goals><goal>jar</goal></goals>
            <configuration>
              <classesDirectory>${aliases.classes}</classesDirectory>
              <outputDirectory>${parts.directory}</outputDirectory>
              <classifier>aliases</classifier>
              <attach>false</attach>
            </configuration>
          </execution>
          <execution>
            <id>tools</id>
            <goals><goal>jar</goal></goals>
            <configuration>
              <classesDirectory>${tools.classes}</classesDirectory>
              <outputDirectory>${parts.directory}</outputDirectory>
              <classifier>tools</classifier>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <configuration>
          <shadedArtifactAttached>true</shadedArtifactAttached>
          <createDependencyReducedPom>false</createDependencyReducedPom>
          <!-- A private slf4j with a silent provider neither prints nor meets the application's own. -->
          <relocations>
            <relocation>
              <pattern>org.slf4j</pattern>
              <shadedPattern>io.github.sapdbjdbc.shaded.slf4j</shadedPattern>
            </relocation>
            <relocation>
              <pattern>slf4j.provider</pattern>
              <shadedPattern>sapdb.slf4j.provider</shadedPattern>
            </relocation>
          </relocations>
          <filters>
            <filter>
              <artifact>*:*</artifact>
              <excludes>
                <exclude>**/module-info.class</exclude>
                <exclude>META-INF/MANIFEST.MF</exclude>
                <exclude>META-INF/maven/**</exclude>
              </excludes>
            </filter>
            <filter>
              <artifact>org.slf4j:slf4j-nop</artifact>
              <excludes><exclude>META-INF/LICENSE.txt</exclude></excludes>
            </filter>
          </filters>
          <transformers>
            <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
          </transformers>
          <extraArtifacts>
            <artifact>org.slf4j:slf4j-nop:${slf4j.version}</artifact>
          </extraArtifacts>
        </configuration>
        <executions>
          <execution>
            <id>standalone</id>
            <goals><goal>shade</goal></goals>
            <configuration>
              <shadedClassifierName>standalone</shadedClassifierName>
              <extraJars><jar>${parts.directory}/${project.build.finalName}-aliases.jar</jar></extraJars>
            </configuration>
          </execution>
          <execution>
            <id>tools</id>
            <goals><goal>shade</goal></goals>
            <configuration>
              <shadedClassifierName>tools</shadedClassifierName>
              <extraJars><jar>${parts.directory}/${project.build.finalName}-tools.jar</jar></extraJars>
              <extraArtifacts combine.children="append">
                <artifact>org.hsqldb:hsqldb:${hsqldb.version}</artifact>
                <artifact>com.fasterxml.jackson.core:jackson-core:${jackson.version}</artifact>
                <artifact>de.siegmar:fastcsv:${fastcsv.version}</artifact>
                <artifact>info.picocli:picocli:${picocli.version}</artifact>
              </extraArtifacts>
              <transformers combine.children="append">
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>io.github.sapdbjdbc.cli.Main</mainClass>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <java>
            <includes><include>src/**/*.java</include></includes>
            <palantirJavaFormat><version>2.103.0</version></palantirJavaFormat>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- On unless -Dquick is given. -->
    <profile>
      <id>checks</id>
      <activation>
        <property><name>!quick</name></property>
      </activation>
      <properties>
        <!-- JDBC's own signatures use java.util.Date and Calendar. -->
        <test.checks>-Xplugin:ErrorProne -XepDisableWarningsInGeneratedCode -Xep:JavaUtilDate:OFF -XepOpt:NullAway:OnlyNullMarked=true -Xep:NullAway:OFF</test.checks>
        <source.checks>-Xplugin:ErrorProne -XepDisableWarningsInGeneratedCode -Xep:JavaUtilDate:OFF -XepOpt:NullAway:AnnotatedPackages=io.github.sapdbjdbc,com.sap.dbtech -Xep:NullAway:ERROR</source.checks>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals><goal>check</goal></goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
