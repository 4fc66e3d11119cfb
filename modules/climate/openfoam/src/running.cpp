#include "foam_files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <QDir>
#include <QProcess>
#include <QTemporaryDir>
#include <algorithm>
#include <cmath>
#include <csignal>
#include <utility>

namespace thermarover {
namespace foam {
namespace {

QProcessEnvironment environmentFor(const Installation& installed, bool otherHosts) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    const auto setDefault = [&](const char* name, const char* value) {
        environment.insert(name, environment.value(name, value));
    };
    environment.insert("WM_PROJECT_DIR", QString::fromStdString(installed.folder));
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

/// The command with whatever sets up its installation. Its words stay arguments, and never become part of the script.
QStringList withSetUp(const Installation& installed, const QStringList& command) {
    if (installed.isOnPath) {
        return command;
    }
    // The bashrc would take the arguments for settings of its own.
    return QStringList{"bash", "-c", R"(command=("$@"); set --; source "$0"; exec "${command[@]}")",
                       QString::fromStdString(installed.folder / "etc" / "bashrc")} +
           command;
}

/// Runs a program in the case's folder. Each line of its output goes to `takeLine` and to a log there.
void runInCase(const Installation& installed, const std::filesystem::path& folder, const QStringList& command,
               bool otherHosts, const std::function<void(std::string_view)>& takeLine, const Progress& progress) {
    QProcess process;
    process.setWorkingDirectory(QString::fromStdString(folder.string()));
    QProcessEnvironment environment = environmentFor(installed, otherHosts);
    environment.insert("PWD", process.workingDirectory());
    process.setProcessEnvironment(environment);
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.setChildProcessModifier([] { prctl(PR_SET_PDEATHSIG, SIGTERM); });
    const QStringList words = withSetUp(installed, command);
    process.start(words.front(), words.mid(1));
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
    if (command.contains(solverOf(installed.line))) {
        name = solverOf(installed.line); // And not mpirun.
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
        // The Foundation's releases write a unit after it.
        residuals = {.iteration = static_cast<int>(parseNumber(words[2].substr(0, words[2].find('s'))).value_or(0))};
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
        } else if (field == "T," || field == "h,") {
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

/// Open MPI and MPICH pass on variables with different options, so `env` does it.
QStringList mpiCommand(const Installation& installed, int ranks, const std::filesystem::path& hostFile) {
    QStringList command{"mpirun", "-np", QString::number(ranks)};
    if (!hostFile.empty()) {
        command << "--hostfile" << QString::fromStdString(std::filesystem::absolute(hostFile).string());
    }
    command << "env"
            << "WM_PROJECT_DIR=" + QString::fromStdString(installed.folder);
    return command + withSetUp(installed, {solverOf(installed.line), "-parallel"});
}

/// Solves a case that has been written, and leaves the result in its folder.
void runCase(const Installation& installed, const std::filesystem::path& folder, int ranks,
             const SolverOptions& options, const Progress& progress) {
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
    const auto run = [&](const QStringList& command) {
        runInCase(installed, folder, command, otherHosts, takeLine, progress);
    };
    if (ranks == 1) {
        run({solverOf(installed.line)});
        return;
    }
    run({"decomposePar"});
    run(mpiCommand(installed, ranks, options.hostFile));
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

AirSolution solveOnce(const Installation& installed, const AirCase& room, const SolverOptions& options, Damping damping,
                      const Progress& progress) {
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
    writeCase(room, folder, options, damping);
    if (needsCopy) {
        writeCase(room, kept, options, damping);
    }
    runCase(installed, folder, ranksFor(room, options), options, progress);
    if (needsCopy) {
        std::filesystem::copy(
            folder, kept, std::filesystem::copy_options::recursive | std::filesystem::copy_options::overwrite_existing);
    }
    return readFoamResult(room, folder);
}

} // namespace
} // namespace foam

AirSolution solveAirflow(const AirCase& room, const SolverOptions& options, const Progress& progress) {
    using namespace foam;
    const std::optional<Installation> installed = findInstallation();
    if (!installed) {
        throw InputError("there is no solver", openFoamMissing());
    }
    SolverOptions leg = options;
    leg.line = installed->line;
    int done = 0;
    leg.watch = [&](Residuals residuals) {
        residuals.iteration += done;
        if (options.watch) {
            options.watch(residuals);
        }
    };
    // A flow that has not settled in its share of the iterations goes on from there with the next damping.
    constexpr int fewestIterationsEach = 1000;
    const std::array dampings = dampingsFor(room);
    const int share =
        room.turbulent ? std::max(fewestIterationsEach, options.mostIterations / 3 + 1) : options.mostIterations;
    AirSolution solution;
    for (const Damping damping : dampings) {
        leg.mostIterations = std::min(share, options.mostIterations - done);
        AirSolution next = solveOnce(*installed, room, leg, damping, progress);
        if (next.summary.iterations < leg.mostIterations) {
            // If it has not converged, its residuals were small before its heat balanced.
            leg.tolerance /= 10;
        }
        done += next.summary.iterations;
        solution = std::move(next);
        solution.summary.iterations = done;
        if (solution.summary.converged || done >= options.mostIterations) {
            break;
        }
        leg.start = &solution;
    }
    return solution;
}

} // namespace thermarover
