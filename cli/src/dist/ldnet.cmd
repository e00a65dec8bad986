@echo off
rem Runs the LDNet command line. JAVA_HOME picks the Java; JAVA_OPTS adds options such as -Xmx2g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem From Java 24 on, loading OpenBLAS and ND4J would print warnings.
set "NATIVES=--enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow"
rem These shorten the time that Java spends on compiling.
set "COMPILER=-XX:InlineSmallCode=500 -XX:FreqInlineSize=150 -XX:Tier4InvocationThreshold=60000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000"
"%JAVA%" -XX:MaxRAMPercentage=60 %COMPILER% %NATIVES% -Djava.awt.headless=true %JAVA_OPTS% -cp "%~dp0lib\*" org.ldnet.cli.Main %*
exit /b %ERRORLEVEL%
