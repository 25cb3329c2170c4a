<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.modelfile</groupId>
    <artifactId>modelfile-samples</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>benchmarks</artifactId>
  <name>Benchmarks</name>
  <description>Measures each speed target beside its baseline.</description>

  <dependencies>
    <dependency>
      <groupId>dev.modelfile</groupId>
      <artifactId>modelfile-ollama</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.modelfile</groupId>
      <artifactId>modelfile-processor</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>dev.modelfile</groupId>
      <artifactId>modelfile-test</artifactId>
    </dependency>
    <dependency>
      <!-- So that its launcher is built first. -->
      <groupId>dev.modelfile</groupId>
      <artifactId>modelfile-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>1.37</version>
    </dependency>
  </dependencies>

  <properties>
    <bench.workloads>${project.basedir}/workloads.json</bench.workloads>
    <bench.go/>
    <bench.only>.</bench.only>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>1.37</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>bench</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <arguments>
                    <argument>-Dbench.workloads=${bench.workloads}</argument>
                    <argument>-Dbench.go=${bench.go}</argument>
                    <argument>-Dbench.only=${bench.only}</argument>
                    <argument>-Dbench.cli=${project.basedir}/../../runtime/cli/target/modelfile/bin/modelfile</argument>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>dev.modelfile.benchmarks.Benchmarks</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
