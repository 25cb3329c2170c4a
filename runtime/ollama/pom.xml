<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.modelfile</groupId>
    <artifactId>modelfile-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>modelfile-ollama</artifactId>
  <name>Modelfile Ollama client</name>
  <description>Puts a model on an Ollama server, and reads Ollama's JSON.</description>

  <dependencies>
    <dependency>
      <groupId>dev.modelfile</groupId>
      <artifactId>modelfile-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>

  <properties>
    <pit.classes>dev.modelfile.ollama.internal.deploy.Drift,dev.modelfile.ollama.internal.deploy.LockedBase,dev.modelfile.ollama.internal.deploy.Digests,dev.modelfile.ollama.internal.deploy.Receipts,dev.modelfile.ollama.internal.deploy.Pin*</pit.classes>
    <pit.tests>*.DriftTest,*.CreateTest,*.LockTest,*.PinTest,*.DigestsTest,*.ReplayTest</pit.tests>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>${argLine} -Djdk.net.hosts.file=src/test/resources/hosts</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
