package net.opengis.wps10;

public interface RequestBaseType {

    String getBaseUrl();
}
