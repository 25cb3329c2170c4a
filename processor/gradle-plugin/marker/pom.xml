<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.modelfile</groupId>
    <artifactId>modelfile-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <!-- Gradle looks for the plugin with the id dev.modelfile under this name. -->
  <artifactId>dev.modelfile.gradle.plugin</artifactId>
  <packaging>pom</packaging>
  <name>Modelfile Gradle plugin marker</name>
  <description>Leads from the id dev.modelfile to the Gradle plugin.</description>

  <dependencies>
    <dependency>
      <groupId>dev.modelfile</groupId>
      <artifactId>modelfile-gradle-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
