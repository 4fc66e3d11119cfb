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
#include <csignal>

namespace thermarover {
namespace foam {
namespace {

QProcessEnvironment environmentFor(bool otherHosts) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    const auto offer = [&](const char* name, const char* value) {
        environment.insert(name, environment.value(name, value));
    };
    offer("WM_PROJECT_DIR", "/usr/share/openfoam");
    offer("OMPI_MCA_rmaps_base_oversubscribe", "1");
    // The solver frees and takes whole fields in each iteration. These keep glibc from giving their pages back.
    offer("MALLOC_MMAP_THRESHOLD_", "33554432");
    offer("MALLOC_TRIM_THRESHOLD_", "1073741824");
    if (geteuid() == 0) {
        offer("OMPI_ALLOW_RUN_AS_ROOT", "1");
        offer("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1");
    }
    if (!otherHosts) {
        offer("OMPI_MCA_btl", "self,vader");
        offer("OMPI_MCA_oob_tcp_if_include", "lo");
        offer("OMPI_MCA_plm", "isolated");
    }
    return environment;
}

/// Runs a program in the case's folder, without a shell, hands over its lines, and keeps them in a log there.
void runInCase(const std::filesystem::path& folder, const QStringList& command, bool otherHosts,
               const std::function<void(std::string_view)>& take, const Progress& progress) {
    QProcess process;
    process.setWorkingDirectory(QString::fromStdString(folder.string()));
    QProcessEnvironment environment = environmentFor(otherHosts);
    environment.insert("PWD", process.workingDirectory());
    process.setProcessEnvironment(environment);
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.setChildProcessModifier([] { prctl(PR_SET_PDEATHSIG, SIGTERM); });
    process.start(command.front(), command.mid(1));
    const std::string name = command.contains(solverName) ? solverName : command.front().toStdString();
    if (!process.waitForStarted()) {
        throw InputError(command.front().toStdString() + " cannot be started",
                         "Install the packages openfoam and openmpi-bin.");
    }
    std::string log;
    for (bool running = true; running;) {
        running = !process.waitForFinished(50) && process.state() != QProcess::NotRunning;
        while (process.canReadLine()) {
            const std::string line = process.readLine().toStdString();
            log += line;
            take(line);
        }
        if (progress.isCancelled()) {
            // Asked to, mpirun ends its ranks; killed, it could not.
            process.terminate();
            process.waitForFinished(5000);
            throw Cancelled();
        }
    }
    writeFile(folder / ("log." + name), log + "\n");
    if (process.exitStatus() != QProcess::NormalExit || process.exitCode() != 0) {
        if (log.find("sigFpe::sigHandler") != std::string::npos) {
            throw NoSolution("the solution has diverged", "Take smaller cells, or lower speeds.");
        }
        const std::size_t fatal = log.find("FOAM FATAL");
        const std::string said =
            log.substr(fatal != std::string::npos ? fatal : log.size() - std::min<std::size_t>(log.size(), 400), 400);
        throw NoSolution(fmt::format("{} has failed: {}", name, fmt::join(splitWords(said), " ")),
                         "Keep the case in a folder to see its log.");
    }
}

void readResiduals(std::string_view line, Residuals& residuals, const std::function<void()>& complete) {
    const std::vector<std::string_view> words = splitWords(line);
    if (line.starts_with("Time = ") && words.size() == 3) {
        residuals = {static_cast<int>(parseNumber(words[2]).value_or(0))};
    } else if (line.starts_with("ExecutionTime")) {
        complete();
    } else if (words.size() > 7 && words[1] == "Solving") {
        const double value = parseNumber(words[7].substr(0, words[7].size() - 1)).value_or(0);
        residuals.velocity = words[3].starts_with('U') ? std::max(residuals.velocity, value) : residuals.velocity;
        residuals.pressure = words[3] == "p_rgh," ? value : residuals.pressure;
        residuals.temperature = words[3] == "T," ? value : residuals.temperature;
    }
}

/// OpenFOAM drops blanks and quotes from the paths that it is given.
bool isPlainPath(const std::filesystem::path& path) {
    return path.string().find_first_of(" \t\n\"'") == std::string::npos;
}

} // namespace
} // namespace foam

std::string openFoamMissing() {
    return QStandardPaths::findExecutable(foam::solverName).isEmpty()
               ? "Airflow is computed by OpenFOAM, which is not installed. On Debian and Ubuntu: sudo apt install "
                 "openfoam openmpi-bin"
               : "";
}

AirSolution solveAirflow(const AirCase& room, const SolverOptions& options, const Progress& progress) {
    using namespace foam;
    if (const std::string missing = openFoamMissing(); !missing.empty()) {
        throw InputError("there is no solver", missing);
    }
    const QTemporaryDir scratch((isPlainPath(QDir::tempPath().toStdString()) ? QDir::tempPath() : "/tmp") +
                                "/thermarover-XXXXXX");
    const std::filesystem::path kept = options.folder.empty() ? "" : std::filesystem::absolute(options.folder);
    const bool inPlace = !kept.empty() && isPlainPath(std::filesystem::weakly_canonical(kept));
    const std::filesystem::path folder = inPlace ? kept : std::filesystem::path(scratch.path().toStdString());
    if (!options.hostFile.empty() && (requireReadableFile(options.hostFile), !inPlace)) {
        throw InputError("other computers need the case in a folder that all of them share",
                         "Give such a folder, with no blank in its path.");
    }
    progress.report(0, "Writing the case");
    writeFoamCase(room, folder, options);
    if (!kept.empty() && !inPlace) {
        writeFoamCase(room, kept, options);
    }
    Residuals residuals;
    const auto complete = [&] {
        const double worst = std::max({residuals.velocity, residuals.pressure, 10 * residuals.temperature, 1e-12});
        progress.tell(std::clamp(std::pow(std::log(std::min(worst, 1.0)) / std::log(options.tolerance), 4), 0.0, 1.0),
                      fmt::format("Computing the airflow: iteration {}", residuals.iteration));
        if (options.watch) {
            options.watch(residuals);
        }
    };
    const auto run = [&](const QStringList& command) {
        runInCase(
            folder, command, !options.hostFile.empty(),
            [&](std::string_view line) { readResiduals(line, residuals, complete); }, progress);
    };
    if (const int ranks = ranksFor(room, options); ranks == 1 && options.hostFile.empty()) {
        run({solverName});
    } else if (ranks == 1) {
        throw InputError("a host file is for two or more processes", "Say how many to start.");
    } else {
        const QStringList hosts{
            "--hostfile", QString::fromStdString(
                              std::filesystem::absolute(options.hostFile.empty() ? "." : options.hostFile).string())};
        run({"decomposePar"});
        run(QStringList{"mpirun", "-np", QString::number(ranks), "-x", "WM_PROJECT_DIR"} +
            (options.hostFile.empty() ? QStringList() : hosts) + QStringList{solverName, "-parallel"});
        run({"reconstructPar", "-latestTime"});
    }
    if (!kept.empty() && !inPlace) {
        std::filesystem::copy(
            folder, kept, std::filesystem::copy_options::recursive | std::filesystem::copy_options::overwrite_existing);
    }
    return readFoamResult(room, folder);
}

} // namespace thermarover
