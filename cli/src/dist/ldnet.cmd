@echo off
rem Runs the LDNet command line. JAVA_HOME picks the Java; JAVA_OPTS adds options such as -Xmx2g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=60 -Djava.awt.headless=true %JAVA_OPTS% -cp "%~dp0lib\*" org.ldnet.cli.Main %*
exit /b %ERRORLEVEL%
