#include "foam_files.hpp"

#include <QDir>
#include <QStandardPaths>

namespace thermarover {
namespace foam {
namespace {

std::optional<Installation> installationIn(const std::filesystem::path& folder) {
    std::error_code ignored;
    if (!std::filesystem::exists(folder / "etc" / "bashrc", ignored)) {
        return std::nullopt;
    }
    const QDir platforms(QString::fromStdString(folder / "platforms"));
    for (const QString& platform : platforms.entryList(QDir::Dirs | QDir::NoDotAndDotDot)) {
        if (platforms.exists(platform + "/bin/" + solverOf(FoamLine::Foundation))) {
            return Installation{FoamLine::Foundation, folder, false};
        }
    }
    return Installation{FoamLine::OpenCfd, folder, false};
}

std::optional<Installation> installationOnPath() {
    // The Foundation's releases keep a script under the other solver's name, which only says that it has gone.
    for (const FoamLine line : {FoamLine::Foundation, FoamLine::OpenCfd}) {
        const std::filesystem::path solver = QStandardPaths::findExecutable(solverOf(line)).toStdString();
        if (solver.empty()) {
            continue;
        }
        std::filesystem::path folder = qEnvironmentVariable("WM_PROJECT_DIR").toStdString();
        if (folder.empty()) {
            folder = solver.parent_path().parent_path();
        }
        if (std::error_code ignored; !std::filesystem::exists(folder / "etc" / "controlDict", ignored)) {
            folder = "/usr/share/openfoam";
        }
        return Installation{line, folder};
    }
    return std::nullopt;
}

} // namespace

std::optional<Installation> findInstallation() {
    if (const QString chosen = qEnvironmentVariable("THERMAROVER_OPENFOAM"); !chosen.isEmpty()) {
        return installationIn(chosen.toStdString());
    }
    if (auto onPath = installationOnPath()) {
        return onPath;
    }
    // Where the packages of openfoam.com and openfoam.org go, the newest first.
    for (const char* parent : {"/usr/lib/openfoam", "/opt"}) {
        for (const QFileInfo& folder :
             QDir(parent).entryInfoList({"openfoam[0-9][0-9]*"}, QDir::Dirs, QDir::Name | QDir::Reversed)) {
            if (auto found = installationIn(folder.filePath().toStdString())) {
                return found;
            }
        }
    }
    return std::nullopt;
}

} // namespace foam

std::string openFoamMissing() {
    if (foam::findInstallation()) {
        return {};
    }
    if (!qEnvironmentVariableIsEmpty("THERMAROVER_OPENFOAM")) {
        return "THERMAROVER_OPENFOAM names no folder of OpenFOAM. Give the one that has etc/bashrc.";
    }
    return "Airflow is computed by OpenFOAM, which is not installed. On Debian and Ubuntu: sudo apt install "
           "openfoam openmpi-bin";
}

} // namespace thermarover
