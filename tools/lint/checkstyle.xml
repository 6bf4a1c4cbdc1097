<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
        "https://checkstyle.org/dtds/configuration_1_3.dtd">
<module name="Checker">
    <property name="charset" value="UTF-8"/>
    <module name="FileTabCharacter"/>
    <module name="NewlineAtEndOfFile"/>
    <module name="FileLength">
        <property name="max" value="400"/>
    </module>
    <module name="LineLength">
        <property name="max" value="120"/>
    </module>
    <module name="RegexpSingleline">
        <property name="format" value="\s+$"/>
        <property name="message" value="Line has trailing spaces."/>
    </module>
    <module name="SuppressionSingleFilter">
        <property name="id" value="pureCore"/>
        <property name="files" value="^(?!.*app.core.src.main.)"/>
    </module>
    <module name="SuppressionSingleFilter">
        <property name="id" value="qualifiedName"/>
        <property name="files" value="rulebricks.(bench|lab).|src.test.java"/>
    </module>
    <!-- Error Prone asks for this name where a result is ignored on purpose. -->
    <module name="SuppressionSingleFilter">
        <property name="checks" value="UnusedLocalVariable"/>
        <property name="message" value="'unused'"/>
    </module>
    <module name="TreeWalker">
        <module name="ImportControl">
            <property name="file" value="${lint}/import-control.xml"/>
            <property name="path" value="src.main.java"/>
        </module>
        <module name="RegexpSinglelineJava">
            <property name="id" value="pureCore"/>
            <property name="format" value="\b[A-Z]\w+\.now\(|\bSystem\.(?!arraycopy)|\bThread\b|Random\(\)|Math\.random"/>
            <property name="ignoreComments" value="true"/>
            <property name="message" value="The core has no clock, I/O, thread or unseeded randomness. Pass it in."/>
        </module>
        <!-- ImportControl sees only imports. -->
        <module name="RegexpSinglelineJava">
            <property name="id" value="qualifiedName"/>
            <property name="format" value="^(?!import |package )[^&quot;]*\b(org|java)(\.[a-z]\w*)+\.[A-Z]"/>
            <property name="ignoreComments" value="true"/>
            <property name="message" value="Import the class, so that import-control.xml can judge it."/>
        </module>
        <module name="AvoidStarImport"/>
        <module name="RedundantImport"/>
        <module name="UnusedImports"/>
        <module name="UnusedLocalVariable"/>
        <module name="PackageName"/>
        <module name="TypeName"/>
        <module name="MethodName"/>
        <module name="MemberName"/>
        <module name="ParameterName"/>
        <module name="LocalVariableName"/>
        <module name="ConstantName"/>
        <module name="ModifierOrder"/>
        <module name="NeedBraces"/>
        <module name="LeftCurly"/>
        <module name="RightCurly"/>
        <module name="EmptyStatement"/>
        <module name="EmptyCatchBlock"/>
        <module name="EqualsHashCode"/>
        <module name="FallThrough"/>
        <module name="OneStatementPerLine"/>
        <module name="SimplifyBooleanExpression"/>
        <module name="SimplifyBooleanReturn"/>
        <module name="StringLiteralEquality"/>
        <module name="UpperEll"/>
        <module name="WhitespaceAfter"/>
        <module name="WhitespaceAround">
            <property name="allowEmptyConstructors" value="true"/>
            <property name="allowEmptyLambdas" value="true"/>
        </module>
        <module name="MethodLength">
            <property name="max" value="80"/>
        </module>
        <module name="MissingJavadocType"/>
        <module name="TodoComment">
            <property name="format" value="TO[D]O|FIX[M]E"/>
        </module>
    </module>
</module>
