<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="http://java.sun.com/xml/ns/javaee" version="2.5">
    <display-name>RuleBricks page</display-name>

    <!-- The same realm as the REST API's, so that the browser asks once for both. -->
    <login-config>
        <auth-method>BASIC</auth-method>
        <realm-name>karaf</realm-name>
    </login-config>
    <security-constraint>
        <web-resource-collection>
            <web-resource-name>Page</web-resource-name>
            <url-pattern>/*</url-pattern>
        </web-resource-collection>
        <auth-constraint>
            <role-name>admin</role-name>
            <role-name>viewer</role-name>
        </auth-constraint>
    </security-constraint>
    <security-role>
        <role-name>admin</role-name>
    </security-role>
    <security-role>
        <role-name>viewer</role-name>
    </security-role>

    <servlet>
        <servlet-name>Page</servlet-name>
        <servlet-class>org.onosproject.rulebricks.gui.PageServlet</servlet-class>
        <load-on-startup>1</load-on-startup>
    </servlet>
    <servlet-mapping>
        <servlet-name>Page</servlet-name>
        <url-pattern>/*</url-pattern>
    </servlet-mapping>
</web-app>
