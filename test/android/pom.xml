<?xml version="1.0" encoding="UTF-8"?>
<!-- Only names the jars that the Android tests run. The executor's own build never needs them. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.farcall</groupId>
  <artifactId>android-tests</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.robolectric</groupId>
      <artifactId>robolectric</artifactId>
      <version>4.14.1</version>
      <exclusions>
        <!-- Not on Maven Central. Two stand-ins in the device folder do without them. -->
        <exclusion>
          <groupId>androidx.test</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>androidx.test.espresso</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <!-- Native graphics and SQLite, which are large. The tests use the older, built-in modes. -->
        <exclusion>
          <groupId>org.robolectric</groupId>
          <artifactId>nativeruntime-dist-compat</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>junit</groupId>
      <artifactId>junit</artifactId>
      <version>4.13.2</version>
    </dependency>
  </dependencies>

  <build>
    <directory>../../build/android</directory>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <configuration>
          <artifactItems>
            <artifactItem>
              <groupId>org.robolectric</groupId>
              <artifactId>android-all-instrumented</artifactId>
              <version>7.0.0_r1-robolectric-r1-i7</version>
              <outputDirectory>${project.build.directory}/frameworks</outputDirectory>
            </artifactItem>
            <artifactItem>
              <groupId>org.robolectric</groupId>
              <artifactId>android-all-instrumented</artifactId>
              <version>15-robolectric-12650502-i7</version>
              <outputDirectory>${project.build.directory}/frameworks</outputDirectory>
            </artifactItem>
            <artifactItem>
              <groupId>org.msgpack</groupId>
              <artifactId>msgpack-core</artifactId>
              <version>0.9.12</version>
              <outputDirectory>${project.build.directory}/libraries</outputDirectory>
            </artifactItem>
            <artifactItem>
              <groupId>org.ow2.asm</groupId>
              <artifactId>asm</artifactId>
              <version>9.9</version>
              <outputDirectory>${project.build.directory}/libraries</outputDirectory>
            </artifactItem>
            <!-- It has D8 too. Google publishes it, so Maven's settings must reach Google's repository. -->
            <artifactItem>
              <groupId>com.android.tools</groupId>
              <artifactId>r8</artifactId>
              <version>8.13.19</version>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <destFileName>r8.jar</destFileName>
              <overWrite>true</overWrite>
            </artifactItem>
          </artifactItems>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
