<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.modelfile</groupId>
    <artifactId>modelfile-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>modelfile-gradle-plugin</artifactId>
  <name>Modelfile Gradle plugin</name>
  <description>Sets up the processor, recompiles when a Modelfile changes, and updates ollama.lock.</description>

  <dependencies>
    <dependency>
      <groupId>dev.modelfile</groupId>
      <artifactId>modelfile-processor</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.modelfile</groupId>
      <artifactId>modelfile-ollama</artifactId>
    </dependency>
  </dependencies>

  <properties>
    <!-- This module has no Java API. -->
    <japicmp.skip>true</japicmp.skip>
  </properties>

  <profiles>
    <profile>
      <id>gradle-api</id>
      <activation>
        <activeByDefault>true</activeByDefault>
      </activation>
      <dependencies>
        <dependency>
          <groupId>dev.gradleplugins</groupId>
          <artifactId>gradle-api</artifactId>
          <version>8.11.1</version>
          <scope>provided</scope>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <!-- Naming this profile turns the one above off, which spares the demo a download of 185 MB. -->
      <id>demo</id>
      <properties>
        <maven.main.skip>true</maven.main.skip>
      </properties>
    </profile>
  </profiles>
</project>
