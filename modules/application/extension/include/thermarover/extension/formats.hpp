#pragma once

#include "thermarover/architect_plans/cleanup.hpp"
#include "thermarover/architect_plans/layers.hpp"
#include "thermarover/architect_plans/scale_proposal.hpp"
#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/cloud/statistics.hpp"
#include "thermarover/core/account.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/network/network.hpp"
#include "thermarover/thermal/radiometry.hpp"

/// What a format plugin implements. Readers throw InputError for a bad file, and may run on any thread.
namespace thermarover {

struct PlanReadOptions {
    /// Metres for each of the file's own units, in place of what the file says: a picture's or an SVG's pixel,
    /// a PDF's point, a DXF's drawing unit.
    std::optional<double> resolution;
    /// What kind of picture it is. This is guessed if absent.
    std::optional<PictureKind> picture;
    /// Roles in place of the guessed ones.
    std::map<std::string, LayerRole> layers;
    int page = 1;
    /// The part of a drawing to read, in metres of the map.
    std::optional<Box2> crop;
    /// Whether to look on a sheet without a scale for what gives it, which can take seconds.
    bool proposeScale = false;

    friend bool operator==(const PlanReadOptions&, const PlanReadOptions&) = default;
};

struct PlanFloor {
    std::string name; ///< Empty if the file names none.
    double elevation = 0;
    std::optional<FloorPlan> plan;
    std::optional<double> ceilingHeight;
};

struct LayerSummary {
    std::string name;
    LayerRole role = LayerRole::Hidden;
    std::size_t shapes = 0;
    std::vector<Polyline> lines; ///< To show and to pick it by, in metres of the map.
};

struct PlanFile {
    std::vector<PlanFloor> floors;
    Network network; ///< The lanes that the file has. Their nodes name their floors.

    /// False if neither the file nor the options gave a scale. The plan is then only a picture to measure on.
    bool hasScale = true;
    double resolution = 0;  ///< As in the options: the one that was used, or guessed for the picture.
    double unitOnPaper = 0; ///< The length of the file's unit when printed, in metres; 0 if it has no paper size.
    std::optional<PictureKind> picture; ///< For a picture, what it was taken to be.
    std::vector<LayerSummary> layers;
    int pages = 1;
    Warnings warnings;
    std::optional<ScaleProposal> proposedScale; ///< For a file without one.
    std::vector<std::string> lettering;         ///< The lines of text on the sheet.
    Account account; ///< What was used, left out and guessed. The registry adds its warnings to `warnings`.
};

class PlanReader {
public:
    virtual ~PlanReader() = default;
    virtual PlanFile readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                              const Progress& progress) const = 0;
};

class CloudReader {
public:
    virtual ~CloudReader() = default;
    virtual PointCloud readCloud(const std::filesystem::path& file, const Progress& progress) const = 0;
    /// What the registry calls. A reader that leaves things out or guesses derives from AccountingCloudReader.
    virtual PointCloud readAccountedCloud(const std::filesystem::path& file, Account& account,
                                          const Progress& progress) const;
};

class AccountingCloudReader : public CloudReader {
public:
    PointCloud readCloud(const std::filesystem::path& file, const Progress& progress) const final;
    PointCloud readAccountedCloud(const std::filesystem::path& file, Account& account,
                                  const Progress& progress) const override = 0;
};

/// Degrees Celsius are `factor` times a file's number, plus `offset`.
struct TemperatureScale {
    double factor = 1;
    double offset = -zeroCelsius;
};

struct ThermogramOptions {
    std::optional<TemperatureScale> scale; ///< For a file that has no calibration of its own.
    int frame = 1;
    bool leavesPhotoPacked = false; ///< The reader may then fill `packedPhoto`, which saves time and memory.
};

/// The file's numbers could be temperatures on several scales, so one must be given.
class ScaleInDoubt : public InputError {
public:
    ScaleInDoubt(InputError error, ValueRange values) : InputError(std::move(error)), values_(values) {}

    /// As they stand in the file.
    const ValueRange& values() const { return values_; }

private:
    ValueRange values_;
};

class ThermogramReader {
public:
    virtual ~ThermogramReader() = default;
    /// Whether its content shows it to be a thermogram. Plans and scans come with the same endings.
    virtual bool recognises(const std::filesystem::path& file) const = 0;
    virtual CameraImage readThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                                       Warnings& warnings) const = 0;
    /// What the registry calls. A reader that leaves things out or guesses derives from AccountingThermogramReader.
    virtual CameraImage readAccountedThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                                                Account& account) const;
};

class AccountingThermogramReader : public ThermogramReader {
public:
    CameraImage readThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                               Warnings& warnings) const final;
    CameraImage readAccountedThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                                        Account& account) const override = 0;
};

/// The refusals that all readers of thermograms share.
InputError notRadiometric(const std::string& cause);
/// Offers the choice among Celsius, Fahrenheit and kelvin, of which `unit` is in force. With a `doubt`, it asks.
TemperatureScale chosenTemperatureScale(Account& account, const std::string& unit, const std::string& doubt = {});
void requireFrame(const ThermogramOptions& options, int frames);
void requireThermogramSize(std::size_t width, std::size_t height);

class CloudWriter {
public:
    virtual ~CloudWriter() = default;
    /// Writes the file whole or not at all.
    virtual void writeCloud(const PointCloud& cloud, const std::filesystem::path& file,
                            const Progress& progress) const = 0;
};

} // namespace thermarover
