#include "thermarover/climate_jobs/retrofit.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/energy/idf.hpp"

#include <fmt/format.h>

#include <QFile>
#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>

namespace thermarover {
namespace {

/// Years, for a layer of a wall or roof that the project did not have before.
constexpr double assumedServiceLife = 30;

Idf readIdf(const std::filesystem::path& file) {
    return blamingFile(file, [&] { return Idf(readBytes(file)); });
}

/// Nothing if the model asks for no summary report.
std::optional<double> runEnergyPlus(const std::filesystem::path& model, const std::filesystem::path& weather,
                                    const Progress& progress) {
    const std::filesystem::path results = std::filesystem::path(model).replace_extension();
    const auto text = [](const std::filesystem::path& path) {
        return QString::fromStdString(std::filesystem::absolute(path).string());
    };
    QProcess process;
    process.setStandardOutputFile(QProcess::nullDevice());
    // Without --annual, a model that asks only for its design days would be compared by those.
    process.start("energyplus", {"--annual", "--expandobjects", "--weather", text(weather), "--output-directory",
                                 text(results), text(model)});
    while (!process.waitForFinished(100) && process.state() != QProcess::NotRunning) {
        progress.throwIfCancelled();
    }
    if (process.error() != QProcess::UnknownError && process.error() != QProcess::Timedout) {
        throw NoSolution("EnergyPlus has failed: " + process.errorString().toStdString(), "Check its installation.");
    }
    if (process.exitCode() != 0) {
        throw NoSolution("EnergyPlus has refused " + model.filename().string(),
                         "See " + (results / "eplusout.err").string() + ". The model must be of its version.");
    }
    for (const char* name : {"eplustbl.csv", "eplustbl.htm", "eplustbl.tab", "eplustbl.txt"}) {
        QFile report(text(results / name));
        if (!report.open(QFile::ReadOnly)) {
            continue;
        }
        const QString content = QString::fromLatin1(report.readAll()).remove(QRegularExpression("<[^>]*>"));
        if (const auto found = QRegularExpression("Total Site Energy[\\s,|]+([0-9.]+)").match(content);
            found.hasMatch()) {
            return found.captured(1).toDouble();
        }
    }
    return std::nullopt;
}

} // namespace

void takeIdfConstructions(Project& project, const std::filesystem::path& file, Account& account) {
    const Idf idf = readIdf(file);
    account.begin(file);
    std::vector<std::string> kept;
    for (const Part part : {Part::Wall, Part::Roof, Part::Floor}) {
        Construction& own = project.retrofit.settings.envelope[static_cast<int>(part)];
        const Construction* usual = idf.mostUsedFor(part, account);
        if (usual == nullptr) {
            kept.push_back(partNames(part));
            continue;
        }
        Construction taken = *usual;
        for (MaterialLayer& layer : taken.layers) {
            const auto before = std::ranges::find(own.layers, layer.name, &MaterialLayer::name);
            if (before != own.layers.end()) {
                layer.serviceLife = before->serviceLife;
                layer.cost = before->cost;
            } else {
                layer.serviceLife = part == Part::Floor ? 0 : assumedServiceLife;
                layer.cost = 0;
            }
        }
        blamingFile(file, [&] { requireUsable(taken); });
        own = taken;
    }
    if (kept.size() == 3) {
        throw InputError({file}, "it has no outer wall, roof or floor of plain layers", "Enter the layers by hand.");
    }
    if (!kept.empty()) {
        account.warn("The file has no outer " + listed(kept) + ". The project keeps its own.");
    }
    account.guessed("An IDF has no service lives or costs. Check those of each layer.");
}

bool hasEnergyPlus() {
    return !QStandardPaths::findExecutable("energyplus").isEmpty();
}

std::vector<IdfVariant> writeIdfVariants(const Project& project, const std::filesystem::path& file,
                                         const std::filesystem::path& folder, bool run, Warnings& warnings,
                                         const Progress& progress) {
    if (run && !hasEnergyPlus()) {
        throw InputError("energyplus is not on the PATH", "Install it from energyplus.net, or only write the files.");
    }
    if (run && !project.retrofit.weather) {
        throw InputError("EnergyPlus needs a weather file", "Give the project one.");
    }
    const Idf idf = readIdf(file);
    const RetrofitSettings& settings = project.retrofit.settings;
    Envelope envelope = settings.envelope;
    for (Construction& part : envelope) {
        if (std::ranges::count(idf.constructions(), part.name, &Construction::name) == 0) {
            part.layers.clear();
        }
    }
    const auto renewals = renewalsOf(envelope);
    if (renewals.size() == 1) {
        throw InputError({file}, "it has none of the project's constructions with a layer that ages",
                         "Take the constructions from this file first.");
    }
    createFolder(folder);
    if (run) {
        writeFile(folder / "weather.epw", *project.retrofit.weather);
    }
    std::vector<IdfVariant> variants;
    for (const auto& layers : renewals) {
        progress.step(variants.size(), renewals.size()).report(0, run ? "Running EnergyPlus" : "Writing the models");
        const bool onlyAged = layers.empty();
        std::string ending = "-aged.idf";
        if (!onlyAged) {
            ending = fmt::format("-renewed-{:03}.idf", variants.size());
        }
        IdfVariant variant{folder / (file.stem().string() + ending), describeRenewal(envelope, layers)};
        // Every variant has the same warnings.
        Warnings own;
        writeFile(variant.file,
                  blamingFile(file, [&] { return idf.with(renewed(envelope, settings.ageing, layers), own); }));
        if (onlyAged) {
            warnings.insert(warnings.end(), own.begin(), own.end());
        }
        if (run) {
            variant.siteEnergy = runEnergyPlus(variant.file, folder / "weather.epw", progress);
        }
        variants.push_back(std::move(variant));
    }
    idfVariantsTable(variants).save(folder / "variants.csv");
    if (run && !variants.front().siteEnergy) {
        warnings.emplace_back("The model asks for no summary report, so its energy is not in the table.");
    }
    return variants;
}

} // namespace thermarover
