#include "scan_options.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/scan_jobs/patch_files.hpp"

#include <fmt/ranges.h>

namespace thermarover::cli {
namespace {

class PatchesCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "patches", "Fit planar patches to a scan", "room.pcd -o patches.obj");
        command->add_option("CLOUD", file_, "A scan in any supported format")->required();
        command
            ->add_option("--up", up_,
                         "The axis that points up, used to tell floors from walls. For a depth camera it is -y")
            ->capture_default_str()
            ->check(CLI::IsMember(upAxisNames.all()));
        command->add_option("--random-start", randomPatches_, "Start from this many random patches, as the paper does")
            ->transform(numberFrom(1, 1000));
        command->add_option("-o,--output", outputs_, "Write the patches with their tiles as JSON, PLY or OBJ")
            ->allow_extra_args(false);
        command->add_option("--labels", labels_,
                            "Write each point's patch index on a line of its own, or -1 for a point without a patch");
        command->add_option("--projected", projected_, "Write the points moved onto their patches, as PLY, PCD or E57");
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        requireScanEnding(projected_);
        std::for_each(outputs_.begin(), outputs_.end(), requirePatchEnding);
        Scan scan{.cloud = Asset<PointCloud>::of(
                      FormatRegistry::installed().readCloud(file_, context.account, context.progress.part(0, 0.1))),
                  .T_map_scan = uprightPose(*upAxisNames.find(up_))};
        scan.patches = Asset<PatchModel>::of(
            fitPatches(*scan.cloud, {randomPatches_, context.seed}, context.progress.part(0.1, 1)));
        for (const std::string& output : outputs_) {
            writePatches(scan, {}, output);
        }
        if (!labels_.empty()) {
            writeLabels(*scan.cloud, scan.patches->labels);
        }
        if (!projected_.empty()) {
            FormatRegistry::installed().writeCloud(projectedPoints(*scan.cloud, *scan.patches), projected_);
        }
        return {patchesToJson(scan, {}, false), textOf(scan)};
    }

private:
    /// Points that the reader skipped for lack of a finite position get -1, so that the lines match the file's points.
    void writeLabels(const PointCloud& cloud, const std::vector<std::int32_t>& labels) const {
        std::string text;
        auto skipped = cloud.skipped.begin();
        auto label = labels.begin();
        for (std::size_t line = 0; line < labels.size() + cloud.skipped.size(); ++line) {
            if (skipped != cloud.skipped.end() && *skipped == line) {
                text += "-1";
                ++skipped;
            } else {
                text += fmt::format_int(*label).c_str();
                ++label;
            }
            text += '\n';
        }
        writeFile(labels_, text);
    }

    static std::string textOf(const Scan& scan) {
        constexpr std::size_t mostListed = 30;
        const PatchModel& model = *scan.patches;
        const std::vector<PatchKind> kinds = kindsOf(scan, model.patches);
        const auto explained =
            std::count_if(model.labels.begin(), model.labels.end(), [](int label) { return label >= 0; });
        const double percent = 100.0 * static_cast<double>(explained) / static_cast<double>(model.labels.size());
        std::string text = fmt::format("Patches: {}, with {:.0f}% of the points, after {}.\n", model.patches.size(),
                                       percent, counted(model.iterations.size(), "iteration"));
        if (!model.converged) {
            text += "The fit has not fully converged.\n";
        }
        text += fmt::format("{:>4}  {:<8}{:>10}{:>11}{:>16}  Normal\n", "No.", "Kind", "Points", "Area (m²)",
                            "Deviation (mm)");
        for (std::size_t index = 0; index < std::min(model.patches.size(), mostListed); ++index) {
            const Patch& patch = model.patches[index];
            text += fmt::format("{:>4}  {:<8}{:>10}{:>11.2f}{:>16.1f}  {:5.2f}\n", index, patchKindNames(kinds[index]),
                                patch.points, patch.area(), 1000 * patch.deviation, fmt::join(patch.normal, " "));
        }
        if (model.patches.size() > mostListed) {
            text += "Add --json to list the smaller patches too.\n";
        }
        return text;
    }

    std::string file_;
    std::string up_ = "z";
    int randomPatches_ = 0;
    std::vector<std::string> outputs_;
    std::string labels_;
    std::string projected_;
};

} // namespace

std::unique_ptr<Command> makePatchesCommand() {
    return std::make_unique<PatchesCommand>();
}

} // namespace thermarover::cli
