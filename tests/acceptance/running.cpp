#include "acceptance/running.hpp"

#include <QProcess>

namespace thermarover::test {

Finished runProgram(const std::string& program, const std::vector<std::string>& arguments) {
    QStringList words;
    for (const std::string& argument : arguments) {
        words.append(QString::fromStdString(argument));
    }
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.remove("DISPLAY");
    environment.remove("WAYLAND_DISPLAY");
    QProcess process;
    process.setProcessEnvironment(environment);
    process.start(QString::fromStdString(program), words);
    Finished finished;
    if (process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit) {
        finished.status = process.exitCode();
    }
    finished.output = process.readAllStandardOutput().toStdString();
    finished.errors = process.readAllStandardError().toStdString();
    return finished;
}

Finished runCli(const std::vector<std::string>& arguments) {
    return runProgram(BUILD_FOLDER "/bin/thermarover-cli", arguments);
}

JsonValue resultOf(std::vector<std::string> arguments) {
    arguments.emplace_back("--json");
    const Finished run = runCli(arguments);
    EXPECT_EQ(run.status, 0) << run.errors;
    return run.json();
}

} // namespace thermarover::test
