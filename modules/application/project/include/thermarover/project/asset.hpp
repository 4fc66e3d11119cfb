#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/lazy.hpp"
#include "thermarover/thermal/radiometry.hpp"

namespace thermarover {

/// Sixteen random hexadecimal digits.
std::string newAssetId();

/// What lists and tables show of an asset, so that they need not read it.
template <typename Data>
struct AssetFacts {
    static AssetFacts of(const Data& /*data*/) { return {}; }
};

template <>
struct AssetFacts<PointCloud> {
    std::size_t points = 0;
    bool hasTemperatures = false;

    static AssetFacts of(const PointCloud& cloud);
};

template <>
struct AssetFacts<CameraImage> {
    int width = 0;
    int height = 0;
    bool isThermal = false;
    std::string model;
    std::string serial;
    std::string time;

    static AssetFacts of(const CameraImage& image) {
        return {image.width(), image.height(), image.isThermal(), image.model, image.serial, image.time};
    }
};

template <typename Item>
struct AssetFacts<std::vector<Item>> {
    std::size_t count = 0;

    static AssetFacts of(const std::vector<Item>& items) { return {items.size()}; }
};

/// Bulky data that never changes, shared between the states of a project and stored in a file of its own.
/// The id names the content, so a file that has been saved once is never written again. It is read when it is first
/// used, which throws InputError if the file is damaged.
template <typename Data>
struct Asset {
    std::string id;
    Lazy<Data> data;
    AssetFacts<Data> facts;

    static Asset of(Data content) {
        auto facts = AssetFacts<Data>::of(content);
        return {newAssetId(), std::make_shared<const Data>(std::move(content)), std::move(facts)};
    }

    const Data& operator*() const { return *data; }
    const Data* operator->() const { return &*data; }
    /// For holding it beyond the present event, and for going through many without keeping each in memory.
    std::shared_ptr<const Data> share() const { return data.share(); }
    /// False if there is none, or if it is known to be damaged.
    explicit operator bool() const { return static_cast<bool>(data); }
    friend bool operator==(const Asset& a, const Asset& b) { return a.id == b.id; }
};

} // namespace thermarover
