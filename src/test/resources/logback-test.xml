<configuration>
  <!-- Keeps the debug output of test libraries out of the build log. -->
  <root level="WARN"/>
</configuration>
