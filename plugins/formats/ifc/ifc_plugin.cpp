#include "step_file.hpp"

#include "thermarover/building_model/plans.hpp"
#include "thermarover/core/installation.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/extension/helper_program.hpp"
#include "thermarover/extension/plugin.hpp"

#include <fmt/format.h>

namespace thermarover::ifc {
namespace {

/// Has the program of app/ifc_reader parse the text.
bim::Model parseInOwnProcess(const std::string& text, const Progress& progress) {
    const std::filesystem::path program = pluginFolder() / "ifc-reader";
    const ProgramResult result = runProgram(program, {}, text, progress);
    if (!result.started) {
        throw std::runtime_error(fmt::format("{} cannot be started. Install Thermarover again.", program.string()));
    }
    constexpr const char* remedy = "Check the model in the program that made it, and export it again.";
    if (result.crashed) {
        throw InputError("the model is damaged: reading it crashed or would not end", remedy);
    }
    if (!result.succeeded) {
        throw InputError("the model cannot be read: " + inQuotes(splitAt(trimmed(result.errors), '\n').back()), remedy);
    }
    return bim::unpackModel(result.output);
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
