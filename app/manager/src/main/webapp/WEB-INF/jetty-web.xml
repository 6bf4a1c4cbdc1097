<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "http://www.eclipse.org/jetty/configure_9_3.dtd">
<!-- Karaf's realm, through a login service of this app's own. Of two web apps that first use the shared one at the same
     moment, as when a node starts, Jetty fails one. -->
<Configure class="org.eclipse.jetty.servlet.ServletContextHandler">
    <Get name="securityHandler">
        <Set name="loginService">
            <New class="org.eclipse.jetty.jaas.JAASLoginService">
                <Set name="name">karaf</Set>
                <Set name="loginModuleName">karaf</Set>
                <Set name="roleClassNames">
                    <Array type="java.lang.String">
                        <Item>org.apache.karaf.jaas.boot.principal.RolePrincipal</Item>
                    </Array>
                </Set>
            </New>
        </Set>
    </Get>
</Configure>
