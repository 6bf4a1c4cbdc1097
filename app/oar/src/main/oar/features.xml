<?xml version="1.0" encoding="UTF-8"?>
<!-- Namespace 1.2.0, like ONOS's own features: later ones demand service capabilities that ONOS does not declare. -->
<features xmlns="http://karaf.apache.org/xmlns/features/v1.2.0" name="rulebricks-@VERSION@">
    <feature name="rulebricks" version="@VERSION@" description="RuleBricks load balancer">
        <feature>onos-api</feature>
        @BUNDLES@
    </feature>
</features>
