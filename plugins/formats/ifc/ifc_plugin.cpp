#include "step_file.hpp"

#include "thermarover/building_model/plans.hpp"
#include "thermarover/core/installation.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/extension/plugin.hpp"

#include <fmt/format.h>

#include <QProcess>

namespace thermarover::ifc {
namespace {

/// Has the program of app/ifc_reader parse the text.
bim::Model parseInOwnProcess(const std::string& text, const Progress& progress) {
    constexpr int pollMilliseconds = 50;
    const std::filesystem::path program = pluginFolder() / "ifc-reader";
    QProcess reader;
    reader.start(QString::fromStdString(program), {});
    if (!reader.waitForStarted()) {
        throw std::runtime_error(fmt::format("{} cannot be started. Install Thermarover again.", program.string()));
    }
    reader.write(text.data(), std::ssize(text));
    reader.closeWriteChannel();
    while (reader.state() != QProcess::NotRunning) {
        if (progress.isCancelled()) {
            reader.kill();
        }
        reader.waitForFinished(pollMilliseconds);
    }
    progress.throwIfCancelled();

    constexpr const char* remedy = "Check the model in the program that made it, and export it again.";
    if (reader.exitStatus() != QProcess::NormalExit) {
        throw InputError("the model is damaged: reading it crashed or would not end", remedy);
    }
    if (reader.exitCode() != 0) {
        const QByteArray lastLine = reader.readAllStandardError().trimmed().split('\n').last();
        throw InputError("the model cannot be read: " + inQuotes(lastLine.toStdString()), remedy);
    }
    const QByteArray bytes = reader.readAllStandardOutput();
    return bim::unpackModel({bytes.constData(), static_cast<std::size_t>(bytes.size())});
}

PlanFile readModel(const std::filesystem::path& file, const PlanReadOptions& options, const Progress& progress) {
    PlanFile result;
    if (options.resolution) {
        result.warnings.emplace_back("A model has its own unit of length, so the scale that was given is not used.");
    }
    progress.report(0, "Reading the model");
    const bim::Model model = parseInOwnProcess(readStepFile(file, result.warnings), progress);
    bim::ModelPlans plans = bim::plansOf(model, progress.part(0.5, 1));
    for (bim::StoreyPlan& storey : plans.storeys) {
        result.floors.push_back({storey.name, storey.elevation, std::move(storey.plan), storey.ceilingHeight});
    }
    result.warnings.insert(result.warnings.end(), plans.warnings.begin(), plans.warnings.end());
    return result;
}

} // namespace

class IfcPlugin : public QObject, public PlanReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::PlanReader)

public:
    PlanFile readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                      const Progress& progress) const override {
        return blamingFile(file, [&] { return readModel(file, options, progress); });
    }
};

} // namespace thermarover::ifc

#include "ifc_plugin.moc"
