#pragma once

#include <QString>
#include <memory>
#include <string>
#include <vector>

/// Small helpers for IFC++'s entities, any of whose attributes may be null.
namespace thermarover::ifc {

inline std::string toUtf8(const std::wstring& text) {
    return QString::fromStdWString(text).toStdString();
}

template <typename Text>
std::string textOf(const std::shared_ptr<Text>& text) {
    if (!text) {
        return {};
    }
    return QString::fromStdWString(text->m_value).simplified().toStdString();
}

/// The name of an enumeration's value as the file spells it, such as "ELEVATOR".
template <typename Enumeration>
std::string nameOfValue(const std::shared_ptr<Enumeration>& value) {
    if (!value) {
        return {};
    }
    return toUtf8(value->toString());
}

/// The entity as a `Type`, or null if it is of another.
template <typename Type, typename Entity>
const Type* as(const std::shared_ptr<Entity>& entity) {
    return dynamic_cast<const Type*>(entity.get());
}

/// The first of an entity's inverse relationships, or null.
template <typename Relationship>
std::shared_ptr<Relationship> firstOf(const std::vector<std::weak_ptr<Relationship>>& relationships) {
    if (relationships.empty()) {
        return nullptr;
    }
    return relationships.front().lock();
}

} // namespace thermarover::ifc
