#include "thermarover/painting/retrofit_painting.hpp"

#include <QCoreApplication>
#include <QLocale>

namespace thermarover {
namespace {

struct RetrofitWords {
    Q_DECLARE_TR_FUNCTIONS(Retrofit)
};

QString wholeAmount(double value) {
    return QLocale().toString(std::round(value) + 0.0, 'f', 0);
}

QString formatPayback(double years) {
    constexpr double never = 1000;
    if (!(years < never)) {
        return RetrofitWords::tr("Never");
    }
    const int decimals = years < 10 ? 1 : 0;
    return RetrofitWords::tr("%1 years").arg(QLocale().toString(years, 'f', decimals));
}

/// The least of 2, 5 or 10 times a power of ten that is not below `rough`.
double roundStepAbove(double rough) {
    const double power = std::pow(10, std::floor(std::log10(rough)));
    if (rough / power > 5) {
        return 10 * power;
    }
    if (rough / power > 2) {
        return 5 * power;
    }
    return 2 * power;
}

void paintOption(QPainter& painter, QPointF place, const RetrofitOption& option, bool chosen, const Colours& colours) {
    const auto dot = [&](double radius, const QColor& fill, const QPen& outline) {
        painter.setPen(outline);
        painter.setBrush(fill);
        painter.drawEllipse(place, radius, radius);
    };
    if (chosen) {
        dot(7, robotColour(1), QPen(colours.text, 2));
    } else if (option.bestValue) {
        dot(4.5, robotColour(0), Qt::NoPen);
    } else {
        dot(3, withAlpha(colours.faintText, 150), Qt::NoPen);
    }
}

/// From zero or below to beyond the greatest value, in round steps.
struct ChartAxis {
    ChartAxis(std::span<const RetrofitOption> options, double RetrofitOption::*member) {
        for (const RetrofitOption& option : options) {
            low = std::min(low, option.*member);
            high = std::max(high, option.*member);
        }
        step = roundStepAbove((high - low) / 5);
        low = step * std::floor(low / step);
        high = step * std::ceil(high / step);
    }

    double shareOf(double value) const { return (value - low) / (high - low); }
    int steps() const { return static_cast<int>(std::lround((high - low) / step)); }

    double low = 0;
    double high = 5;
    double step = 1;
};

} // namespace

std::vector<QPointF> paintRetrofitChart(QPainter& painter, const QRectF& area, const Colours& colours,
                                        std::span<const RetrofitOption> options, int chosen) {
    const ChartAxis costs(options, &RetrofitOption::cost);
    const ChartAxis savings(options, &RetrofitOption::saving);
    const QRectF plot = area.adjusted(70, 34, -36, -44);
    const auto placeOf = [&](double cost, double saving) {
        return QPointF(plot.left() + plot.width() * costs.shareOf(cost),
                       plot.bottom() - plot.height() * savings.shareOf(saving));
    };
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    const auto gridLine = [&](QPointF from, QPointF to, const QRectF& label, int alignment, double value) {
        painter.setPen(QPen(withAlpha(colours.faintText, 70), 1));
        painter.drawLine(from, to);
        painter.setPen(colours.faintText);
        painter.drawText(label.translated(from), alignment, wholeAmount(value));
    };
    for (int step = 0; step <= costs.steps(); ++step) {
        const double cost = costs.low + step * costs.step;
        gridLine(placeOf(cost, savings.low), placeOf(cost, savings.high), {-50, 4, 100, 18}, Qt::AlignHCenter, cost);
    }
    for (int step = 0; step <= savings.steps(); ++step) {
        const double saving = savings.low + step * savings.step;
        gridLine(placeOf(costs.low, saving), placeOf(costs.high, saving), {-106, -9, 100, 18},
                 Qt::AlignRight | Qt::AlignVCenter, saving);
    }
    painter.setPen(colours.text);
    painter.drawText(
        area.adjusted(8, 6, 0, 0), Qt::AlignTop,
        RetrofitWords::tr("Money saved per year. The line joins the renewals that save most for their cost."));
    painter.drawText(area.adjusted(0, 0, 0, -4), Qt::AlignBottom | Qt::AlignHCenter,
                     RetrofitWords::tr("Cost of the renewal, in the currency of your prices"));
    std::vector<QPointF> places;
    QPolygonF front; // The Pareto front.
    for (const RetrofitOption& option : options) {
        places.push_back(placeOf(option.cost, option.saving));
        if (option.bestValue || option.layers.empty()) {
            front.append(places.back());
        }
    }
    std::sort(front.begin(), front.end(), [](QPointF a, QPointF b) { return a.x() < b.x(); });
    painter.setPen(QPen(robotColour(0), 1.5));
    painter.drawPolyline(front);
    for (int index = 0; index < std::ssize(options); ++index) {
        paintOption(painter, places[index], options[index], index == chosen, colours);
    }
    painter.restore();
    return places;
}

QStringList retrofitHeadings() {
    return {RetrofitWords::tr("Wall U"), RetrofitWords::tr("Heat (kWh)"), RetrofitWords::tr("Cool (kWh)"),
            RetrofitWords::tr("Saved"),  RetrofitWords::tr("Cost"),       RetrofitWords::tr("Payback"),
            RetrofitWords::tr("Renewed")};
}

QStringList retrofitRow(const Envelope& envelope, std::span<const RetrofitOption> options, std::size_t index) {
    const RetrofitOption& option = options[index];
    // The first option is the building as it stands, which saves and costs nothing.
    QString saved;
    QString cost;
    QString payback;
    if (index > 0) {
        const double share = 1 - option.energy() / std::max(options.front().energy(), 1e-9);
        saved = QLocale().toString(100 * share, 'f', 1) + "%";
        cost = wholeAmount(option.cost);
        payback = formatPayback(option.payback);
    }
    return {QLocale().toString(option.wallU, 'f', 2),
            wholeAmount(option.heating),
            wholeAmount(option.cooling),
            saved,
            cost,
            payback,
            QString::fromStdString(describeRenewal(envelope, option.layers))};
}

} // namespace thermarover
