@echo off
rem Starts bqsolve with the flags of jvm.options. In a checkout, run "mvn package" first.
setlocal EnableDelayedExpansion

set "JAR=%~dp0..\bqsolve.jar"
if not exist "%JAR%" set "JAR=%~dp0..\target\bqsolve.jar"
if not exist "%JAR%" (
  echo bqsolve: the jar is missing; build it with mvn package 1>&2
  exit /b 2
)

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

rem Windows has no transparent huge pages, and Java refuses two collectors.
set "UNWANTED=HugePages"
set "GIVEN=x %JAVA_OPTS% %JDK_JAVA_OPTIONS% %JAVA_TOOL_OPTIONS%"
for %%G in (Serial Parallel G1 Z Shenandoah) do (
  if not "!GIVEN:+Use%%GGC=!"=="!GIVEN!" set "UNWANTED=HugePages +Use.*GC"
)
set "FLAGS="
for /f "usebackq eol=# delims=" %%F in (`findstr /r /v "%UNWANTED%" "%~dp0jvm.options"`) do (
  set "FLAGS=!FLAGS! %%F"
)
if "%~1"=="worker" if "%UNWANTED%"=="HugePages" (
  for /f "usebackq eol=# delims=" %%F in ("%~dp0worker.options") do set "FLAGS=!FLAGS! %%F"
)

setlocal DisableDelayedExpansion
"%JAVA%" %FLAGS% %JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
