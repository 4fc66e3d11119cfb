#include "scan_options.hpp"

#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/extension/format_registry.hpp"

namespace thermarover::cli {
namespace {

class SurveyCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "survey", "Align many scans with the first, and close their loops",
                                          "scan000.3d scan001.3d scan002.3d -o all.ply");
        command->add_option("SCAN", files_, "The scans, preferably in the order in which they were taken")
            ->required()
            ->expected(2, -1);
        command->add_option("-o,--output", output_, "Write the aligned scans as one PLY, PCD or E57");
        declareTemperatureUnit(*command, unit_);
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        requireScanEnding(output_);
        Project project;
        for (const std::string& file : files_) {
            project.scans.push_back(
                {.name = file, .cloud = Asset<PointCloud>::of(readScan(file, unit_, context)), .frame = newAssetId()});
        }
        const MultiwayRegistration aligned = alignAllScans(project, context.warnings, context.seed, context.progress);
        if (!output_.empty()) {
            FormatRegistry::installed().writeCloud(mergedScans(project, project.scans.front().id), output_);
        }
        Outcome outcome{{{"scans", Json::array()}, {"links", Json::array()}},
                        fmt::format("{:>8}{:>11}  Scans\n", "Overlap", "Error")};
        for (std::size_t scan = 0; scan < files_.size(); ++scan) {
            outcome.json["scans"].push_back({{"file", files_[scan]},
                                             {"aligned", aligned.doubts[scan].empty()},
                                             {"T_map_scan", toJson(aligned.poses[scan])}});
        }
        for (const MultiwayRegistration::Link& link : aligned.links) {
            outcome.json["links"].push_back(
                {{"source", link.source}, {"target", link.target}, {"overlap", link.overlap}, {"rmse", link.rmse}});
            outcome.summary += fmt::format("{:>7.0f}%{:>8.1f} mm  {} on {}\n", 100 * link.overlap, 1000 * link.rmse,
                                           files_[link.source], files_[link.target]);
        }
        return outcome;
    }

private:
    std::vector<std::string> files_;
    std::string output_;
    std::string unit_;
};

} // namespace

std::unique_ptr<Command> makeSurveyCommand() {
    return std::make_unique<SurveyCommand>();
}

} // namespace thermarover::cli
