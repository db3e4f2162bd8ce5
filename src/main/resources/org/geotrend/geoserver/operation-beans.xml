<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">

  <!-- The trend as an operation of JAI or ImageN. -->
  <bean id="geoTrendOperation" class="org.geotrend.geoserver.OperationRegistration" init-method="register" destroy-method="close"/>
</beans>
