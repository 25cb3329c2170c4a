<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, whose versions of other libraries would reach everyone who imports it. -->
  <groupId>dev.modelfile</groupId>
  <artifactId>modelfile-bom</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>
  <name>Modelfile bill of materials</name>
  <description>Gives every Modelfile artifact the same version.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>
  <developers>
    <developer>
      <name>The Modelfile maintainers</name>
    </developer>
  </developers>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.modelfile</groupId>
        <artifactId>modelfile-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.modelfile</groupId>
        <artifactId>modelfile-runtime</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.modelfile</groupId>
        <artifactId>modelfile-ollama</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.modelfile</groupId>
        <artifactId>modelfile-langchain4j</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.modelfile</groupId>
        <artifactId>modelfile-spring-ai</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.modelfile</groupId>
        <artifactId>modelfile-spring-boot-starter</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.modelfile</groupId>
        <artifactId>modelfile-test</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.modelfile</groupId>
        <artifactId>modelfile-lsp</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.modelfile</groupId>
        <artifactId>modelfile-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.modelfile</groupId>
        <artifactId>modelfile-processor</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <!-- There is no source here, but mvn spotless:apply looks for its plugin in every module. -->
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
