#include "scan_options.hpp"
#include "thermal_options.hpp"

#include "thermarover/extension/format_registry.hpp"
#include "thermarover/file_jobs/file_facts.hpp"
#include "thermarover/inspection_jobs/images.hpp"

namespace thermarover::cli {
namespace {

/// Writes a scan that had `pointsBefore` points when it was read.
Outcome writeConverted(const PointCloud& cloud, std::size_t pointsBefore, const std::string& file, Context& context) {
    FormatRegistry::installed().writeCloud(cloud, file, context.progress);
    return {{{"points", cloud.size()}, {"points_before", pointsBefore}, {"file", file}},
            fmt::format("Wrote {} of {} to {}\n", cloud.size(), counted(pointsBefore, "point"), file)};
}

class ConvertCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "convert", "Convert a scan to PLY, PCD or E57, or a thermogram to a CSV table in °C",
                          "scan.las scan.ply");
        command->add_option("IN", input_, "A scan or a thermogram in any supported format")->required();
        command->add_option("OUT", output_, "A .ply, .pcd or .csv file")->required();
        declareTemperatureUnit(*command, unit_);
        reading_.declare(*command);
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        if (lowerCase(output_).ends_with(".csv")) {
            return convertThermogram(context);
        }
        if (FormatRegistry::installed().isThermogram(input_)) {
            throw InputError({output_}, "a thermogram is converted to a table",
                             "End its name with .csv. For a picture, use measure --picture.");
        }
        requireScanEnding(output_);
        const PointCloud cloud = readScan(input_, unit_, context);
        return writeConverted(cloud, cloud.size(), output_, context);
    }

private:
    Outcome convertThermogram(Context& context) const {
        const FormatRegistry& registry = FormatRegistry::installed();
        // For a scan it is the output's ending that is wrong, and the error should say so.
        if (registry.find(input_, FileKind::Cloud) != nullptr && !registry.isThermogram(input_)) {
            requireScanEnding(output_);
        }
        const auto [image, radiometry] = reading_.read(input_, context);
        writeTemperatureTable(temperaturesOf(image, radiometry), output_);
        return {thermogramFacts(image, radiometry),
                fmt::format("Wrote {} x {} temperatures to {}\n", image.width(), image.height(), output_)};
    }

    std::string input_;
    std::string output_;
    std::string unit_;
    ThermogramArguments reading_;
};

class CleanCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "clean", "Crop and downsample a scan, and remove its outliers",
                                          "scan.pts clean.ply --voxel 0.02 --strays 2");
        command->add_option("IN", input_, "A scan in any supported format")->required();
        command->add_option("OUT", output_, "A .ply or .pcd file")->required();
        declareTemperatureUnit(*command, unit_);
        cleaning_.declare(*command);
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        requireScanEnding(output_);
        PointCloud cloud = readScan(input_, unit_, context);
        const std::size_t pointsBefore = cloud.size();
        cloud = blamingFile(input_, [&] { return cleaned(cloud, cleaning_.options(), context.progress); });
        return writeConverted(cloud, pointsBefore, output_, context);
    }

private:
    std::string input_;
    std::string output_;
    std::string unit_;
    CleaningArguments cleaning_;
};

} // namespace

std::unique_ptr<Command> makeConvertCommand() {
    return std::make_unique<ConvertCommand>();
}

std::unique_ptr<Command> makeCleanCommand() {
    return std::make_unique<CleanCommand>();
}

} // namespace thermarover::cli
