<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">

  <!-- Live layers: trends computed as WMS draws them. -->
  <bean id="geoTrendLiveFunction" class="org.geotrend.geoserver.internal.live.LiveFunctionFactory" init-method="register" destroy-method="close"/>
  <bean id="geoTrendLiveBinder" class="org.geotrend.geoserver.internal.live.LiveBinder">
    <constructor-arg index="0" ref="geoTrendJobs"/>
    <constructor-arg index="1" ref="geoTrendFolder"/>
  </bean>
  <bean id="geoTrendLiveMaps" class="org.geotrend.geoserver.internal.live.LiveMaps">
    <constructor-arg index="0" ref="geoTrendLiveBinder"/>
  </bean>
  <bean id="geoTrendLiveQueries" class="org.geotrend.geoserver.internal.live.LiveQueries">
    <constructor-arg index="0" ref="geoTrendLiveBinder"/>
  </bean>
  <bean id="geoTrendLiveStyles" class="org.geotrend.geoserver.internal.live.LiveStyles">
    <constructor-arg index="0" ref="rawCatalog"/>
  </bean>
</beans>
