<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.modelfile</groupId>
    <artifactId>modelfile-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>modelfile-runtime</artifactId>
  <name>Modelfile runtime</name>
  <description>Reads, checks, builds and writes Modelfiles, and renders their prompts.</description>

  <dependencies>
    <dependency>
      <groupId>dev.modelfile</groupId>
      <artifactId>modelfile-api</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <!-- The heap that the documented limits are promised to hold under. -->
    <argLine>-Xmx384m</argLine>
    <pit.classes>dev.modelfile.runtime.internal.shared.files.SafeFile,dev.modelfile.runtime.internal.shared.editor.Fix*,dev.modelfile.runtime.internal.shared.lock.LockWriter</pit.classes>
    <pit.tests>*.SafeFileTest,*.FixesTest,*.LockTest</pit.tests>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>fuzz</id>
      <properties>
        <test>FuzzSeedsTest</test>
        <fuzz.seconds>300</fuzz.seconds>
        <fuzz.command>-Xmx384m -cp %classpath com.code_intelligence.jazzer.Jazzer -max_total_time=${fuzz.seconds} -timeout=20 -artifact_prefix=target/ --reproducer_path=target --instrumentation_includes=dev.modelfile.** --target_class=dev.modelfile.runtime.Fuzz</fuzz.command>
      </properties>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <classpathScope>test</classpathScope>
            </configuration>
            <executions>
              <execution>
                <id>reader</id>
                <phase>test</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>${fuzz.command}$Reader target/fuzz/reader</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>lock</id>
                <phase>test</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>${fuzz.command}$Lock target/fuzz/lock</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>template</id>
                <phase>test</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>${fuzz.command}$Template target/fuzz/template</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>weights</id>
                <phase>test</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>${fuzz.command}$WeightsFile target/fuzz/weights</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
