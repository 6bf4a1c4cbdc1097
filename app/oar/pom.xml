<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
    <modelVersion>4.0.0</modelVersion>

    <parent>
        <groupId>org.onosproject.rulebricks</groupId>
        <artifactId>rulebricks</artifactId>
        <version>1.0.0</version>
        <relativePath>../../pom.xml</relativePath>
    </parent>

    <artifactId>rulebricks-oar</artifactId>
    <packaging>pom</packaging>
    <description>Packs the bundles as target/rulebricks.oar.</description>

    <!-- Every rulebricks-* bundle named here, or reached from here, goes into the .oar. -->
    <dependencies>
        <dependency>
            <groupId>org.onosproject.rulebricks</groupId>
            <artifactId>rulebricks-core</artifactId>
        </dependency>
        <dependency>
            <groupId>org.onosproject.rulebricks</groupId>
            <artifactId>rulebricks-manager</artifactId>
            <version>${project.version}</version>
        </dependency>
        <dependency>
            <groupId>org.onosproject.rulebricks</groupId>
            <artifactId>rulebricks-openflow</artifactId>
            <version>${project.version}</version>
        </dependency>
        <dependency>
            <groupId>org.onosproject.rulebricks</groupId>
            <artifactId>rulebricks-cli</artifactId>
            <version>${project.version}</version>
        </dependency>
        <dependency>
            <groupId>org.onosproject.rulebricks</groupId>
            <artifactId>rulebricks-web-gui</artifactId>
            <version>${project.version}</version>
        </dependency>
    </dependencies>

    <build>
        <plugins>
            <!-- ONOS's own plugin takes bundles from the local repository, so it would need `mvn install`. -->
            <plugin>
                <artifactId>maven-antrun-plugin</artifactId>
                <version>3.1.0</version>
                <executions>
                    <execution>
                        <phase>package</phase>
                        <goals>
                            <goal>run</goal>
                        </goals>
                        <configuration>
                            <target>
                                <property name="version" value="${project.version}"/>
                                <ant antfile="src/main/oar/oar.xml" inheritRefs="true"/>
                            </target>
                        </configuration>
                    </execution>
                </executions>
            </plugin>
        </plugins>
    </build>
</project>
