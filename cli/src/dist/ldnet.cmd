@echo off
rem Runs the LDNet command line. JAVA_HOME picks the Java; JAVA_OPTS adds options such as -Xmx2g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem From Java 24 on, loading OpenBLAS and ND4J would print warnings.
set "NATIVES=--enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow"
"%JAVA%" -XX:MaxRAMPercentage=60 -XX:InlineSmallCode=500 -XX:FreqInlineSize=150 %NATIVES% -Djava.awt.headless=true %JAVA_OPTS% -cp "%~dp0lib\*" org.ldnet.cli.Main %*
exit /b %ERRORLEVEL%
