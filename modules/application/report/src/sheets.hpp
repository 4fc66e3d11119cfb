#pragma once

#include "thermarover/painting/floor_painting.hpp"

namespace thermarover::report {

/// A report that flows from page to page, in whichever format. Lengths are in pixels of 1/96 inch, and all text is
/// plain.
class Sheets {
public:
    static constexpr double pixelsPerMetre = 96 / 0.0254;

    struct Column {
        QString heading;
        double share = 1; ///< Of the page's width, relative to the other columns.
        bool numeric = false;
    };
    using Painting = std::function<void(QPainter&, const QRectF&)>;

    virtual ~Sheets() = default;

    virtual void startPage() = 0;
    /// Turns the page unless `height` is left on it, and says whether it did.
    virtual bool makeRoom(double height) = 0;
    virtual double roomLeft() const = 0;
    void heading(const QString& text, int pixels = 20) { addHeading(text, pixels); }
    virtual void paragraph(const QString& text) = 0;
    /// The headings are repeated on each page. If no column has one, the table has no row for them.
    virtual void table(const std::vector<Column>& columns, const std::vector<QStringList>& rows) = 0;
    /// Something painted over the page's width, in a small font.
    virtual void figure(double height, const Painting& paint) = 0;
    /// Writes the file whole or not at all.
    virtual void save(const std::filesystem::path& file) = 0;

    /// Fills `height`, or the rest of the page, with a map of `box`.
    void map(const Box2& box, const std::function<void(Canvas&)>& paint, std::optional<double> height = {});

protected:
    virtual void addHeading(const QString& text, int pixels) = 0;
};

QFont reportFont(int pixels, bool bold = false);

} // namespace thermarover::report
