<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">
  <!-- No other bean belongs here: the guard loads org/geotrend/geoserver/*-beans.xml once it knows that they can work.
       GeoServer up to 2.27 also runs on Java 11, where not even the guard could be loaded; hence the expressions. -->
  <bean id="geoTrendStartupGuard"
        class="#{T(java.lang.Runtime).version().feature() ge 17 ? 'org.geotrend.geoserver.StartupGuard' : 'java.lang.Object'}"/>
  <bean id="geoTrendJavaWarning" class="java.util.Objects" factory-method="isNull">
    <constructor-arg value="#{T(java.lang.Runtime).version().feature() ge 17 ? null : T(java.util.logging.Logger).getLogger('org.geotrend').severe('GeoTrend is switched off: it needs Java 17 or later. Run GeoServer on that.')}"/>
  </bean>
</beans>
