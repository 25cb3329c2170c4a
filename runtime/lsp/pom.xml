<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.modelfile</groupId>
    <artifactId>modelfile-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>modelfile-lsp</artifactId>
  <name>Modelfile language server</name>
  <description>Diagnostics, fixes, completion and hover for Modelfiles, in any editor.</description>

  <dependencies>
    <dependency>
      <groupId>dev.modelfile</groupId>
      <artifactId>modelfile-runtime</artifactId>
    </dependency>
        <dependency>
      <!-- Finds the models that annotations name. -->
      <groupId>dev.modelfile</groupId>
      <artifactId>modelfile-processor</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.lsp4j</groupId>
      <artifactId>org.eclipse.lsp4j</artifactId>
      <version>0.24.0</version>
      <exclusions>
        <exclusion>
          <!-- LSP4J names a range of versions, which would change from build to build. -->
          <groupId>com.google.code.gson</groupId>
          <artifactId>gson</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.15.0</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <!-- Only the command line calls this module. -->
    <japicmp.skip>true</japicmp.skip>
  </properties>

  <build>
    <resources>
      <resource>
        <!-- The manual is the one source of each diagnostic's description. -->
        <directory>../../docs</directory>
        <targetPath>dev/modelfile/lsp/docs</targetPath>
        <includes>
          <include>diagnostics.md</include>
          <include>diagnostics/*.md</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <!-- LSP4J has no module name, so a module-info could not require it. -->
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.modelfile.lsp</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
