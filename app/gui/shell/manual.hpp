#pragma once

#include <QStringList>
#include <vector>

namespace thermarover::gui {

/// What stands under one heading of the manual.
struct ManualSection {
    QString file; ///< Such as "scans.md".
    QString page; ///< The title of that page.
    QString heading;
    QString text;

    /// As the manual's own links name it, such as "scans.md#aligning".
    QString link() const;
};

/// The part of a link that names a heading, by GitHub's rule.
QString anchorOf(const QString& heading);

/// The Markdown pages that are installed with the program.
class Manual {
public:
    explicit Manual(const QString& folder);

    /// The first section of each page: the guide, and then the others by their titles.
    std::vector<const ManualSection*> pages() const;
    /// The sections that have all of the words, in any letter case, the most fitting first.
    std::vector<const ManualSection*> search(const QString& words) const;
    /// The link to the guide's heading for the first of `topics` that has one, or else to its start.
    QString linkFor(const QStringList& topics) const;

private:
    std::vector<ManualSection> sections_;
};

} // namespace thermarover::gui
