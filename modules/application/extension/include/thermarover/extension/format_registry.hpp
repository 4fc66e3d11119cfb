#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/extension/formats.hpp"

namespace thermarover {

/// A model is a cloud or mesh that is written for other programs, and not read.
enum class FileKind { Plan, Cloud, Thermogram, Model };
inline constexpr EnumNames<FileKind, 4> fileKindNames{{"plan", "cloud", "thermogram", "model"}};

/// A file format, as its plugin declares it.
struct Format {
    std::string name;
    FileKind kind = FileKind::Plan;
    std::vector<std::string> endings; ///< Of file names, in lower case, without the first dot.
    std::filesystem::path library;
    /// "writes_clouds": it is offered for saving a scan, with all its fields.
    bool writesClouds = false;
    /// "writes_meshes": it is offered for saving a model. This is the default for the kind "model".
    bool writesMeshes = false;
    /// "baked_colours": its viewers show no scalar fields, so a model's temperatures are also given to it as colours.
    bool wantsBakedColours = false;
};

/// A remedy for an InputError, such as "End its name with .pcd or .ply."
std::string adviceOnEndings(std::span<const Format> formats);

/// Knows the format plugins, and loads one only when a file needs it. Safe to use from several threads.
class FormatRegistry {
public:
    /// Of two plugins for one ending, that in the earlier folder is used.
    explicit FormatRegistry(const std::vector<std::filesystem::path>& folders);

    /// The plugins in the folders that THERMAROVER_PLUGIN_PATH lists, and those that came with the program.
    static const FormatRegistry& installed();

    const std::vector<Format>& formats() const { return formats_; }

    /// The format of that kind with the longest ending that the file's name has, or null.
    const Format* find(const std::filesystem::path& file, FileKind kind) const;

    /// The format in which `writeCloud` would write the file, or null.
    const Format* findForWriting(const std::filesystem::path& file) const;

    /// The formats to offer for saving a scan, and for saving a mesh. No plugin is loaded to list them.
    std::vector<Format> cloudWriters() const;
    std::vector<Format> meshWriters() const;

    /// By its content, or by an ending that nothing else has.
    bool isThermogram(const std::filesystem::path& file) const;

    /// These throw InputError, naming the file, if no plugin takes it or it is bad.
    PlanFile readPlan(const std::filesystem::path& file, const PlanReadOptions& options = {},
                      const Progress& progress = {}) const;
    /// By the reader of the files that end in `ending`, such as ".dxf", whatever this one is called.
    PlanFile readPlanAs(const std::string& ending, const std::filesystem::path& file, const PlanReadOptions& options,
                        const Progress& progress = {}) const;
    PointCloud readCloud(const std::filesystem::path& file, const Progress& progress = {}) const;
    CameraImage readThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                               Warnings& warnings) const;
    /// The same, with the user's answers and an account of the file. They may throw a Question.
    PointCloud readCloud(const std::filesystem::path& file, Account& account, const Progress& progress = {}) const;
    CameraImage readThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                               Account& account) const;
    void writeCloud(const PointCloud& cloud, const std::filesystem::path& file, const Progress& progress = {}) const;

    bool canWriteCloud(const std::filesystem::path& file) const;

    /// Such as "PCD point cloud (.pcd) and PLY point cloud (.ply)".
    std::string describe(FileKind kind) const;

private:
    std::vector<Format> formats_;
};

} // namespace thermarover
