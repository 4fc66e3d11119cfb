#include "thermarover/extension/helper_program.hpp"

#include <QFile>
#include <QProcess>
#include <QStandardPaths>

namespace thermarover {

std::optional<std::filesystem::path> findProgram(const std::string& name) {
    const QString program = QStandardPaths::findExecutable(QString::fromStdString(name));
    if (program.isEmpty()) {
        return std::nullopt;
    }
    return QFile::encodeName(program).toStdString();
}

ProgramResult runProgram(const std::filesystem::path& program, const std::vector<std::string>& arguments,
                         std::string_view input, const Progress& progress) {
    constexpr int pollMilliseconds = 50;
    QStringList words;
    for (const std::string& argument : arguments) {
        words.append(QFile::decodeName(argument.c_str()));
    }
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    // Tesseract's threads wait for each other more than they work.
    environment.insert("OMP_THREAD_LIMIT", "1");
    QProcess process;
    process.setProcessEnvironment(environment);
    process.start(QFile::decodeName(program.c_str()), words);
    if (!process.waitForStarted()) {
        return {};
    }
    process.write(input.data(), std::ssize(input));
    process.closeWriteChannel();
    while (process.state() != QProcess::NotRunning) {
        if (progress.isCancelled()) {
            process.kill();
        }
        process.waitForFinished(pollMilliseconds);
    }
    progress.throwIfCancelled();
    const bool crashed = process.exitStatus() != QProcess::NormalExit;
    return {true, crashed, !crashed && process.exitCode() == 0, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

} // namespace thermarover
