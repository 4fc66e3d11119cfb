#include "command.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/project/calibration_json.hpp"

namespace thermarover::cli {
namespace {

class CalibrateCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "calibrate", "Calibrate a camera's lens, and its mount on a scanner",
                                          "board*.tif --bulbs 5x6 --pitch 0.09 -o camera.json");
        command->add_option("IMAGE", files_.images, "Three or more images of the board, tilted in different ways")
            ->required();
        CLI::Option_group* pattern = command->add_option_group("The pattern");
        pattern->add_option("--chessboard", chessboard_, "A chessboard with COLUMNSxROWS inner corners");
        pattern->add_option("--bulbs", bulbs_, "A grid of COLUMNSxROWS light bulbs");
        pattern->require_option(1);
        command
            ->add_option("--pitch", files_.pattern.pitch,
                         "The distance between neighbouring corners or bulbs, in metres")
            ->required()
            ->transform(numberFrom(1e-4, 10));
        CLI::Option* scans = command->add_option(
            "--scans", files_.scans, "A scan for each image, in the scanner's own frame, to calibrate the mount");
        command
            ->add_option("--board", board_,
                         "The board's size as WIDTHxHEIGHT, in metres. The pattern must be in its middle")
            ->capture_default_str()
            ->needs(scans);
        command->add_option("-o,--output", output_, "Write the calibration as JSON, for use in a survey file");
        return command;
    }

    Outcome run(Context& context) override {
        const auto [columns, rows] = pairArgument(lowerCase(bulbs_ + chessboard_), 'x', "COLUMNSxROWS");
        const auto [width, height] = pairArgument(lowerCase(board_), 'x', "WIDTHxHEIGHT");
        files_.pattern.kind = bulbs_.empty() ? Pattern::Kind::Chessboard : Pattern::Kind::Bulbs;
        files_.pattern.columns = static_cast<int>(numberArgument(columns, 3, 100));
        files_.pattern.rows = static_cast<int>(numberArgument(rows, 3, 100));
        files_.board = {numberArgument(width, 0.1, 5), numberArgument(height, 0.1, 5)};
        const Calibration found = calibrateCamera(files_, context.warnings, context.progress);
        Outcome outcome{toJson(found), fmt::format("Calibrated from {}: focal lengths {:.1f} and {:.1f}, principal "
                                                   "point {:.1f}, {:.1f}. The reprojection error is {:.2f} pixels.\n",
                                                   counted(found.views, "image"), found.camera.fx, found.camera.fy,
                                                   found.camera.cx, found.camera.cy, found.rms)};
        if (found.T_scanner_camera) {
            const auto [x, y, z] = found.T_scanner_camera->translation;
            outcome.summary +=
                fmt::format("The camera is at {:.3f}, {:.3f}, {:.3f} on the scanner; the scans fit to {:.2f} pixels.\n",
                            x, y, z, found.mountRms);
        }
        if (!output_.empty()) {
            writeFile(output_, formatJson(outcome.json));
        }
        return outcome;
    }

private:
    CalibrationFiles files_;
    std::string chessboard_;
    std::string bulbs_;
    std::string board_ = "0.5x0.57";
    std::string output_;
};

} // namespace

std::unique_ptr<Command> makeCalibrateCommand() {
    return std::make_unique<CalibrateCommand>();
}

} // namespace thermarover::cli
