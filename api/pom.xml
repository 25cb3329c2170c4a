<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.modelfile</groupId>
    <artifactId>modelfile-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>modelfile-api</artifactId>
  <name>Modelfile API</name>
  <description>The annotations and plain value types.</description>
</project>
