@echo off
rem Starts the command line. It needs Java 17 or later, from JAVA_HOME or else the PATH.
rem MODELFILE_OPTS adds options for the JVM, such as -Xmx1g.
setlocal
set "MODELFILE_JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "MODELFILE_JAVA=%JAVA_HOME%\bin\java.exe"
"%MODELFILE_JAVA%" %MODELFILE_OPTS% -jar "%~dp0..\lib\modelfile.jar" %*
exit /b %ERRORLEVEL%
