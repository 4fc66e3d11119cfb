#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/core/lazy.hpp"

#include <functional>

/// The files of assets: how they are checked, and how long they stay.
namespace thermarover::project {

inline constexpr const char* assetFolderName = "assets";
/// An album is a folder with this ending. It holds this list, and a folder of assets of its own.
inline constexpr const char* albumEnding = ".album";
inline constexpr const char* albumListName = "images.json";

/// Whether a file is named as Thermarover names its assets.
bool hasAssetName(const std::filesystem::path& file);

struct Fingerprint {
    std::uintmax_t bytes = 0;
    std::string hash; ///< XXH3, with 64 bits.

    /// Throws InputError if the file cannot be read.
    static Fingerprint of(const std::filesystem::path& file);
};

/// A file that an asset in memory may still have to read. It is one object for each path in the program.
class AssetFile {
public:
    static std::shared_ptr<AssetFile> at(const std::filesystem::path& path);
    /// Deletes the file now or, if undoing could bring its asset back, when nothing refers to it any more.
    static void removeWhenUnused(const std::filesystem::path& path);

    explicit AssetFile(std::filesystem::path path) : path_(std::move(path)) {}
    AssetFile(const AssetFile&) = delete;
    AssetFile& operator=(const AssetFile&) = delete;
    ~AssetFile();

    const std::filesystem::path& path() const { return path_; }
    /// The file itself, or an album's list.
    std::filesystem::path content() const;
    /// A save has named the file again.
    void keep() { doomed_ = false; }

private:
    std::filesystem::path path_;
    std::atomic<bool> doomed_ = false;
};

/// Reads an asset from its entry in project.json and the folder that holds "assets".
using AssetLoader = std::function<std::shared_ptr<const void>(const JsonValue&, const std::filesystem::path&)>;

/// One asset as it lies in one folder.
class StoredAsset : public Storage {
public:
    struct Part {
        std::shared_ptr<AssetFile> file;
        std::optional<Fingerprint> fingerprint; ///< Format 1 has none.
    };

    std::filesystem::path folder;
    std::string entry; ///< As JSON.
    std::vector<Part> parts;
    AssetLoader loader;
    bool mayBeForgotten = true;

    std::shared_ptr<const void> load() const override;
    std::size_t bytes() const override;

    /// These say what is wrong with the files, or are empty. The first looks at their sizes only, and is quick.
    std::string damageBySize() const;
    std::string damageByHash() const;
};

/// The places where an asset is stored, the latest first.
std::vector<std::shared_ptr<const StoredAsset>> placesOf(const LazyCell& cell);

} // namespace thermarover::project
