<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.modelfile</groupId>
    <artifactId>modelfile-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>modelfile-maven-plugin</artifactId>
  <packaging>maven-plugin</packaging>
  <name>Modelfile Maven plugin</name>
  <description>Makes Maven recompile when a Modelfile changes, and updates ollama.lock.</description>

  <dependencies>
    <dependency>
      <groupId>dev.modelfile</groupId>
      <artifactId>modelfile-processor</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.modelfile</groupId>
      <artifactId>modelfile-ollama</artifactId>
    </dependency>
    <dependency>
      <!-- Tells Eclipse which files have changed. -->
      <groupId>org.sonatype.plexus</groupId>
      <artifactId>plexus-build-api</artifactId>
      <version>0.0.7</version>
    </dependency>
    <dependency>
      <groupId>org.codehaus.plexus</groupId>
      <artifactId>plexus-utils</artifactId>
      <version>3.6.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-plugin-api</artifactId>
      <version>3.9.9</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>3.9.9</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId>
      <artifactId>maven-plugin-annotations</artifactId>
      <version>3.16.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <prerequisites>
    <maven>3.6.3</maven>
  </prerequisites>

  <properties>
    <!-- This module has no Java API. -->
    <japicmp.skip>true</japicmp.skip>
    <pit.classes>dev.modelfile.processor.tools.Copies,dev.modelfile.processor.tools.Recompile,dev.modelfile.processor.tools.Refresh</pit.classes>
    <pit.tests>*.RefreshTest,*.SurvivalTest</pit.tests>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <goalPrefix>modelfile</goalPrefix>
        </configuration>
        <executions>
          <execution>
            <!-- Earlier than usual, so that the samples can use the plugin in a plain mvn compile. -->
            <id>default-descriptor</id>
            <phase>compile</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
