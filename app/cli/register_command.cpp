#include "scan_options.hpp"

#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/extension/format_registry.hpp"

#include <fmt/ranges.h>

namespace thermarover::cli {
namespace {

class RegisterCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "register", "Find the pose that aligns one scan with another",
                                          "second.pcd first.pcd -o moved.ply");
        command->add_option("SOURCE", source_, "The scan or mesh to move")->required();
        command->add_option("TARGET", target_, "The scan or mesh that stays fixed")->required();
        CLI::Option* refine = command->add_flag(
            "--refine", refine_, "Only refine the pose by ICP, for scans that are nearly aligned already");
        command
            ->add_option(
                "--pair", pairs_,
                "A point in the source and the same point in the target, as X,Y,Z:X,Y,Z. Give three or more pairs")
            ->allow_extra_args(false)
            ->excludes(refine);
        command->add_option("-o,--output", output_, "Write the moved source as PLY, PCD or E57");
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        requireScanEnding(output_);
        const FormatRegistry& formats = FormatRegistry::installed();
        std::vector<std::pair<Point3, Point3>> pairs;
        std::transform(pairs_.begin(), pairs_.end(), std::back_inserter(pairs), pointPairArgument);
        const PointCloud source = thermarover::readScan(source_, {}, context.account, context.progress.part(0, 0.1));
        const PointCloud target = thermarover::readScan(target_, {}, context.account, context.progress.part(0.1, 0.2));
        RegistrationOptions options{.seed = context.seed};
        if (refine_) {
            options.guess = Pose3{};
        }
        const Registration found = alignClouds(source, target, pairs, options, context.progress.part(0.2, 1));
        if (!found.doubt.empty()) {
            context.warn({"Check the result: " + found.doubt + "."});
        }
        if (!output_.empty()) {
            formats.writeCloud(joined({{{&source, found.T_target_source}}}), output_);
        }
        Outcome outcome{{{"T_target_source", toJson(found.T_target_source)},
                         {"overlap", found.overlap},
                         {"rmse", found.rmse},
                         {"conflict", found.conflict}},
                        summaryOf(found) + "T_target_source\n"};
        for (int row = 0; row < 3; ++row) {
            outcome.summary += fmt::format("{:10.6f} {:12.4f}\n", fmt::join(found.T_target_source.rotation[row], " "),
                                           found.T_target_source.translation[row]);
        }
        return outcome;
    }

private:
    std::string source_;
    std::string target_;
    bool refine_ = false;
    std::vector<std::string> pairs_;
    std::string output_;
};

} // namespace

std::unique_ptr<Command> makeRegisterCommand() {
    return std::make_unique<RegisterCommand>();
}

} // namespace thermarover::cli
