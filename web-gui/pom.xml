<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
    <modelVersion>4.0.0</modelVersion>

    <parent>
        <groupId>org.onosproject.rulebricks</groupId>
        <artifactId>rulebricks</artifactId>
        <version>1.0.0</version>
    </parent>

    <artifactId>rulebricks-web-gui</artifactId>
    <packaging>bundle</packaging>
    <description>The page, and the view, overlay and badges for the ONOS GUIs.</description>

    <dependencies>
        <dependency>
            <groupId>org.onosproject.rulebricks</groupId>
            <artifactId>rulebricks-api</artifactId>
        </dependency>
        <dependency>
            <groupId>org.onosproject</groupId>
            <artifactId>onlab-osgi</artifactId>
        </dependency>
        <dependency>
            <groupId>javax.servlet</groupId>
            <artifactId>javax.servlet-api</artifactId>
            <version>3.1.0</version>
        </dependency>
        <dependency>
            <groupId>org.osgi</groupId>
            <artifactId>org.osgi.core</artifactId>
            <version>6.0.0</version>
            <scope>provided</scope>
        </dependency>
        <dependency>
            <groupId>org.osgi</groupId>
            <artifactId>org.osgi.service.component.annotations</artifactId>
        </dependency>
        <dependency>
            <groupId>org.mockito</groupId>
            <artifactId>mockito-core</artifactId>
            <scope>test</scope>
        </dependency>
    </dependencies>

    <build>
        <plugins>
            <!-- The page's two libraries. package.json names the same versions, for their types. -->
            <plugin>
                <artifactId>maven-dependency-plugin</artifactId>
                <executions>
                    <execution>
                        <phase>generate-resources</phase>
                        <goals>
                            <goal>unpack</goal>
                        </goals>
                        <configuration>
                            <artifactItems>
                                <artifactItem>
                                    <groupId>org.webjars.npm</groupId>
                                    <artifactId>lit-html</artifactId>
                                    <version>3.3.1</version>
                                    <includes>**/LICENSE,**/lit-html.js,**/directive*.js,**/live.js,**/repeat.js</includes>
                                    <excludes>**/development/**,**/node/**</excludes>
                                    <fileMappers>
                                        <mapper implementation="org.codehaus.plexus.components.io.filemappers.RegExpFileMapper">
                                            <pattern>^META-INF/resources/webjars/([^/]+)/[^/]+/</pattern>
                                            <replacement>page/lib/$1/</replacement>
                                        </mapper>
                                    </fileMappers>
                                </artifactItem>
                                <artifactItem>
                                    <groupId>org.webjars.npm</groupId>
                                    <artifactId>uplot</artifactId>
                                    <version>1.6.30</version>
                                    <includes>**/LICENSE,**/uPlot.esm.js,**/uPlot.min.css</includes>
                                    <fileMappers>
                                        <mapper implementation="org.codehaus.plexus.components.io.filemappers.RegExpFileMapper">
                                            <pattern>^META-INF/resources/webjars/([^/]+)/[^/]+/</pattern>
                                            <replacement>page/lib/$1/</replacement>
                                        </mapper>
                                    </fileMappers>
                                </artifactItem>
                            </artifactItems>
                            <outputDirectory>${project.build.outputDirectory}</outputDirectory>
                            <overWriteReleases>true</overWriteReleases>
                        </configuration>
                    </execution>
                </executions>
            </plugin>
            <plugin>
                <groupId>org.apache.felix</groupId>
                <artifactId>maven-bundle-plugin</artifactId>
                <configuration>
                    <instructions>
                        <Export-Package>!*</Export-Package>
                        <Private-Package>org.onosproject.rulebricks.gui</Private-Package>
                        <Include-Resource>{maven-resources},page/lib=target/classes/page/lib</Include-Resource>
                        <Web-ContextPath>/onos/bricks/ui</Web-ContextPath>
                    </instructions>
                </configuration>
            </plugin>
        </plugins>
    </build>
</project>
