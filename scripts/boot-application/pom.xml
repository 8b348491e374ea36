<?xml version="1.0" encoding="UTF-8"?>
<!-- What scripts/verify-install copies out of the checkout, builds and runs. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>4.2.0</version>
    <relativePath/>
  </parent>

  <groupId>example</groupId>
  <artifactId>notes</artifactId>
  <version>1</version>

  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-data-jpa</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-flyway</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.sapdbjdbc</groupId>
      <artifactId>sapdb-jdbc-spring-boot</artifactId>
      <version>${sapdb-jdbc.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.sapdbjdbc</groupId>
      <artifactId>sapdb-jdbc-hibernate</artifactId>
      <version>${sapdb-jdbc.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.sapdbjdbc</groupId>
      <artifactId>sapdb-jdbc-flyway</artifactId>
      <version>${sapdb-jdbc.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>notes</finalName>
    <plugins>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
