#pragma once

#include <memory>
#include <string>

namespace thermarover {

/// Sixteen random hexadecimal digits.
std::string newAssetId();

/// Bulky data that never changes, shared between the states of a project and stored in a file of its own.
/// The id names the content, so a file that has been saved once is never written again.
template <typename Data>
struct Asset {
    std::string id;
    std::shared_ptr<const Data> data;

    static Asset of(Data content) { return {newAssetId(), std::make_shared<const Data>(std::move(content))}; }

    const Data& operator*() const { return *data; }
    const Data* operator->() const { return data.get(); }
    explicit operator bool() const { return data != nullptr; }
    friend bool operator==(const Asset& a, const Asset& b) { return a.id == b.id; }
};

} // namespace thermarover
