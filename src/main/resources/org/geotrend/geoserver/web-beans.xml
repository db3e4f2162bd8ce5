<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">

  <!-- The web map: the folder trend/ of the jar. Uncached, so that no browser mixes the scripts of two releases. -->
  <bean id="geoTrendWebFiles" class="org.geoserver.ows.ClasspathPublisher">
    <property name="cacheSeconds" value="0"/>
  </bean>

  <!-- Only these patterns: a workspace named trend has its services below the same path. -->
  <bean id="geoTrendWebMapping" class="org.springframework.web.servlet.handler.SimpleUrlHandlerMapping">
    <property name="order" value="-50"/>
    <property name="patternParser"><null/></property>
    <property name="alwaysUseFullPath" value="true"/>
    <property name="urlMap">
      <map>
        <entry key="/trend/index.html" value-ref="geoTrendWebFiles"/>
        <entry key="/trend/*.js" value-ref="geoTrendWebFiles"/>
        <entry key="/trend/*.css" value-ref="geoTrendWebFiles"/>
        <entry key="/trend/*.svg" value-ref="geoTrendWebFiles"/>
        <entry key="/trend/lib/*.js" value-ref="geoTrendWebFiles"/>
        <entry key="/trend/lib/*.css" value-ref="geoTrendWebFiles"/>
        <entry key="/trend/lib/*.txt" value-ref="geoTrendWebFiles"/>
        <entry key="/trend/" value-ref="geoTrendWebRedirect"/>
      </map>
    </property>
  </bean>

  <!-- The container would make the older kind of redirect absolute, and it knows nothing of a proxy. -->
  <bean id="geoTrendWebRedirect" class="org.springframework.web.servlet.mvc.ParameterizableViewController">
    <property name="view">
      <bean class="org.springframework.web.servlet.view.RedirectView">
        <property name="url" value="index.html"/>
        <property name="http10Compatible" value="false"/>
      </bean>
    </property>
  </bean>
</beans>
