#pragma once

#include "asset_files.hpp"

#include "thermarover/core/progress.hpp"
#include "thermarover/project/asset.hpp"

#include <nlohmann/json.hpp>

#include <map>

/// Saving assets and finding them again, whatever they hold. assets.hpp has each kind.
namespace thermarover::project {

/// How one kind of asset is read.
struct AssetKind {
    AssetLoader loader;
    bool mayBeForgotten = true;
};

/// Writes the assets of a project, or of an album, into its folder.
class AssetWriter {
public:
    /// A draft, such as the copy of unsaved work, links to files that are stored already, and is nobody's home.
    AssetWriter(const std::filesystem::path& folder, bool isDraft);

    /// Returns an asset's entry, which is null if there is none. One that is stored already is not read: its files are
    /// copied if they lie elsewhere. For another, `write` is called, and must return the entry.
    Json keep(LazyCell* cell, const AssetKind& kind, const std::function<Json()>& write);
    /// For `write`: has `writeTo` write one file unless it is there, and returns its name for the entry.
    std::string store(const std::string& id, const char* ending,
                      const std::function<void(const std::filesystem::path&)>& writeTo);
    /// For `write`: a writer into an album's folder.
    AssetWriter within(const std::filesystem::path& album) const;

    /// The size and the hash of each file.
    Json manifest() const;
    /// Call it once the entries are saved. The assets now live here, and the folder's other assets are deleted.
    void finish();

private:
    void takeFrom(const StoredAsset& place, bool isSound);
    void bring(const std::filesystem::path& source, const std::filesystem::path& target) const;

    std::filesystem::path folder_;
    std::filesystem::path project_; ///< The same, except in an album.
    bool isDraft_;
    std::map<std::string, StoredAsset::Part> files_; ///< By name.
    std::vector<StoredAsset::Part> parts_;           ///< Of the asset that is being kept.
    std::vector<std::pair<std::shared_ptr<LazyCell>, std::shared_ptr<const StoredAsset>>> settled_;
};

/// Finds the assets of a project, or of an album, and reads none of them.
class AssetReader {
public:
    /// `json` is the document that has the manifest.
    AssetReader(const JsonValue& json, const std::filesystem::path& folder);

    /// `names` are the entry's members that name its files. An asset whose files are missing, or not of the saved size,
    /// is marked as damaged.
    template <typename Data>
    Asset<Data> open(const JsonValue& entry, const std::vector<JsonValue>& names, const AssetKind& kind) const {
        const std::shared_ptr<const StoredAsset> place = placeOf(entry, names, kind);
        Asset<Data> asset{place->parts.front().file->path().stem().string(),
                          Lazy<Data>(std::shared_ptr<const Storage>(place))};
        asset.data.cell()->setDamage(place->damageBySize());
        return asset;
    }

    const std::filesystem::path& folder() const { return folder_; }

private:
    std::shared_ptr<const StoredAsset> placeOf(const JsonValue& entry, const std::vector<JsonValue>& names,
                                               const AssetKind& kind) const;

    std::filesystem::path folder_;
    std::map<std::string, Fingerprint> manifest_;
};

/// The file that `name` names. A project may come from anyone, so it can only name files in its own assets folder.
std::filesystem::path assetPath(const JsonValue& name, const std::filesystem::path& folder);

} // namespace thermarover::project
