#include <WiFi.h>

void setup() {
  WiFi.mode(WIFI_STA);
  WiFi.setTxPower(WIFI_POWER_7dBm);
  WiFi.begin();
}

void loop() {}
