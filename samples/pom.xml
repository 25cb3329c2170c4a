<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.modelfile</groupId>
    <artifactId>modelfile-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>modelfile-samples</artifactId>
  <packaging>pom</packaging>
  <name>Modelfile samples</name>
  <description>Apps as users write them, benchmarks and whole-product tests. None is published.</description>

  <modules>
    <module>quickstart</module>
  </modules>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
    <japicmp.skip>true</japicmp.skip>
  </properties>

  <dependencies>
    <dependency>
      <!-- Only so that this build makes the processor before it compiles a sample. -->
      <groupId>dev.modelfile</groupId>
      <artifactId>modelfile-processor</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <!-- With the phase spelt out, mvn clean does not need the plugin before it is built. -->
          <groupId>dev.modelfile</groupId>
          <artifactId>modelfile-maven-plugin</artifactId>
          <version>${project.version}</version>
          <executions>
            <execution>
              <phase>process-resources</phase>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <profile>
      <id>all-samples</id>
      <activation>
        <activeByDefault>true</activeByDefault>
      </activation>
      <modules>
        <module>tools</module>
        <module>langchain4j</module>
        <module>spring-boot</module>
        <module>benchmarks</module>
        <module>system-tests</module>
      </modules>
    </profile>
    <profile>
      <!-- Naming this profile turns the one above off, which keeps the demo's downloads few. -->
      <id>demo</id>
    </profile>
  </profiles>
</project>
