#include "foam_files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <QDir>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>
#include <algorithm>
#include <cmath>
#include <csignal>

namespace thermarover {
namespace foam {
namespace {

QProcessEnvironment environmentFor(bool otherHosts) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    const auto setDefault = [&](const char* name, const char* value) {
        environment.insert(name, environment.value(name, value));
    };
    setDefault("WM_PROJECT_DIR", "/usr/share/openfoam");
    setDefault("OMPI_MCA_rmaps_base_oversubscribe", "1");
    // The solver frees and takes whole fields in each iteration. These keep glibc from giving their pages back.
    setDefault("MALLOC_MMAP_THRESHOLD_", "33554432");
    setDefault("MALLOC_TRIM_THRESHOLD_", "1073741824");
    if (geteuid() == 0) {
        setDefault("OMPI_ALLOW_RUN_AS_ROOT", "1");
        setDefault("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1");
    }
    if (!otherHosts) {
        // On one computer, MPI needs only shared memory and the loopback interface.
        setDefault("OMPI_MCA_btl", "self,vader");
        setDefault("OMPI_MCA_oob_tcp_if_include", "lo");
        setDefault("OMPI_MCA_plm", "isolated");
    }
    return environment;
}

/// The error for a program that has failed, with the telling part of its log.
NoSolution failureOf(const std::string& program, const std::string& log) {
    if (log.find("sigFpe::sigHandler") != std::string::npos) {
        return NoSolution("the solution has diverged", "Choose smaller cells, or lower speeds.");
    }
    constexpr std::size_t excerptLength = 400;
    std::size_t start = log.find("FOAM FATAL");
    if (start == std::string::npos) {
        start = log.size() - std::min(log.size(), excerptLength);
    }
    const std::string excerpt = log.substr(start, excerptLength);
    return NoSolution(fmt::format("{} has failed: {}", program, fmt::join(splitWords(excerpt), " ")),
                      "Keep the case in a folder to see its log.");
}

/// Runs a program in the case's folder, without a shell. Each line of its output goes to `takeLine` and to a log there.
void runInCase(const std::filesystem::path& folder, const QStringList& command, bool otherHosts,
               const std::function<void(std::string_view)>& takeLine, const Progress& progress) {
    QProcess process;
    process.setWorkingDirectory(QString::fromStdString(folder.string()));
    QProcessEnvironment environment = environmentFor(otherHosts);
    environment.insert("PWD", process.workingDirectory());
    process.setProcessEnvironment(environment);
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.setChildProcessModifier([] { prctl(PR_SET_PDEATHSIG, SIGTERM); });
    process.start(command.front(), command.mid(1));
    if (!process.waitForStarted()) {
        throw InputError(command.front().toStdString() + " cannot be started",
                         "Install the packages openfoam and openmpi-bin.");
    }
    std::string log;
    bool running = true;
    while (running) {
        running = !process.waitForFinished(50) && process.state() != QProcess::NotRunning;
        while (process.canReadLine()) {
            const std::string line = process.readLine().toStdString();
            log += line;
            takeLine(line);
        }
        if (progress.isCancelled()) {
            // SIGTERM lets mpirun end its ranks, which SIGKILL would leave running.
            process.terminate();
            process.waitForFinished(5000);
            throw Cancelled();
        }
    }

    std::string name = command.front().toStdString();
    if (command.contains(solverName)) {
        name = solverName; // And not mpirun.
    }
    writeFile(folder / ("log." + name), log + "\n");
    if (process.exitStatus() != QProcess::NormalExit || process.exitCode() != 0) {
        throw failureOf(name, log);
    }
}

/// Takes the residuals from a line of the solver's log. Returns true if the line ends an iteration.
bool readResiduals(std::string_view line, Residuals& residuals) {
    const std::vector<std::string_view> words = splitWords(line);
    if (line.starts_with("Time = ") && words.size() == 3) {
        residuals = {.iteration = static_cast<int>(parseNumber(words[2]).value_or(0))};
    } else if (line.starts_with("ExecutionTime")) {
        return true;
    } else if (words.size() > 7 && words[1] == "Solving") {
        // Such as "GAMG:  Solving for p_rgh, Initial residual = 0.01, Final residual = …".
        const std::string_view field = words[3];
        const double residual = parseNumber(words[7].substr(0, words[7].size() - 1)).value_or(0);
        if (field.starts_with('U')) {
            residuals.velocity = std::max(residuals.velocity, residual);
        } else if (field == "p_rgh,") {
            residuals.pressure = residual;
        } else if (field == "T,") {
            residuals.temperature = residual;
        }
    }
    return false;
}

/// Estimates from the residuals how much of a run is done. They fall fast at first, hence the fourth power.
double fractionDone(const Residuals& residuals, double tolerance) {
    const double worst = std::max({residuals.velocity, residuals.pressure, 10 * residuals.temperature, 1e-12});
    const double fallen = std::log(std::min(worst, 1.0)) / std::log(tolerance);
    return std::clamp(std::pow(fallen, 4), 0.0, 1.0);
}

QStringList mpiCommand(int ranks, const std::filesystem::path& hostFile) {
    QStringList command{"mpirun", "-np", QString::number(ranks), "-x", "WM_PROJECT_DIR"};
    if (!hostFile.empty()) {
        command << "--hostfile" << QString::fromStdString(std::filesystem::absolute(hostFile).string());
    }
    command << solverName << "-parallel";
    return command;
}

/// Solves a case that has been written, and leaves the result in its folder.
void runCase(const std::filesystem::path& folder, int ranks, const SolverOptions& options, const Progress& progress) {
    const bool otherHosts = !options.hostFile.empty();
    if (otherHosts && ranks == 1) {
        throw InputError("a host file is for two or more processes", "Say how many to start.");
    }
    Residuals residuals;
    const auto takeLine = [&](std::string_view line) {
        if (!readResiduals(line, residuals)) {
            return;
        }
        progress.tell(fractionDone(residuals, options.tolerance),
                      fmt::format("Computing the airflow: iteration {}", residuals.iteration));
        if (options.watch) {
            options.watch(residuals);
        }
    };
    const auto run = [&](const QStringList& command) { runInCase(folder, command, otherHosts, takeLine, progress); };
    if (ranks == 1) {
        run({solverName});
        return;
    }
    run({"decomposePar"});
    run(mpiCommand(ranks, options.hostFile));
    run({"reconstructPar", "-latestTime"});
}

/// OpenFOAM drops blanks and quotes from the paths that it is given.
bool isPlainPath(const std::filesystem::path& path) {
    return path.string().find_first_of(" \t\n\"'") == std::string::npos;
}

QString scratchTemplate() {
    const QString parent = isPlainPath(QDir::tempPath().toStdString()) ? QDir::tempPath() : "/tmp";
    return parent + "/thermarover-XXXXXX";
}

} // namespace
} // namespace foam

std::string openFoamMissing() {
    if (!QStandardPaths::findExecutable(foam::solverName).isEmpty()) {
        return {};
    }
    return "Airflow is computed by OpenFOAM, which is not installed. On Debian and Ubuntu: sudo apt install "
           "openfoam openmpi-bin";
}

AirSolution solveAirflow(const AirCase& room, const SolverOptions& options, const Progress& progress) {
    using namespace foam;
    if (const std::string missing = openFoamMissing(); !missing.empty()) {
        throw InputError("there is no solver", missing);
    }

    // The case is run in the folder that the user chose if OpenFOAM can take its path. Otherwise it is run in a
    // temporary folder, and copied afterwards.
    const QTemporaryDir scratch(scratchTemplate());
    std::filesystem::path folder = scratch.path().toStdString();
    std::filesystem::path kept;
    bool runsInPlace = false;
    if (!options.folder.empty()) {
        kept = std::filesystem::absolute(options.folder);
        runsInPlace = isPlainPath(std::filesystem::weakly_canonical(kept));
    }
    if (runsInPlace) {
        folder = kept;
    }
    const bool needsCopy = !kept.empty() && !runsInPlace;
    if (!options.hostFile.empty()) {
        requireReadableFile(options.hostFile);
        if (!runsInPlace) {
            throw InputError("other computers need the case in a folder that all of them share",
                             "Give such a folder, with no blank in its path.");
        }
    }

    progress.report(0, "Writing the case");
    writeFoamCase(room, folder, options);
    if (needsCopy) {
        writeFoamCase(room, kept, options);
    }
    runCase(folder, ranksFor(room, options), options, progress);
    if (needsCopy) {
        std::filesystem::copy(
            folder, kept, std::filesystem::copy_options::recursive | std::filesystem::copy_options::overwrite_existing);
    }
    return readFoamResult(room, folder);
}

} // namespace thermarover
