#include "plots/engine/theme.h"

#include <math.h>

#define HEX(rgb)                                                                                   \
    {                                                                                              \
        ((rgb) >> 16) / 255.0, ((rgb) >> 8 & 0xff) / 255.0, ((rgb)&0xff) / 255.0, 1                \
    }

const EbTheme eb_theme_light = {
    .paper = HEX(0xffffff),
    .ink = HEX(0x1f2328),
    .muted = HEX(0x555c66),
    .grid = HEX(0xe8eaed),
    .neutral = HEX(0x7d858f),
    .series = {HEX(0x0072b2), HEX(0xd55e00), HEX(0x009e73), HEX(0xcc79a7), HEX(0xe69f00),
               HEX(0x56b4e9), HEX(0x555555)},
};

/* The lighter blue and orange come first, since the darker pair fades on this paper. */
const EbTheme eb_theme_dark = {
    .paper = HEX(0x1e1e1e),
    .ink = HEX(0xf0f1f3),
    .muted = HEX(0xb0b5bd),
    .grid = HEX(0x333538),
    .neutral = HEX(0x9aa1ab),
    .series = {HEX(0x56b4e9), HEX(0xe69f00), HEX(0x009e73), HEX(0xcc79a7), HEX(0xd55e00),
               HEX(0x0072b2), HEX(0xf0e442)},
};

/* For high contrast: the same hues, each with a contrast of at least 4.5 to the paper. */
const EbTheme eb_theme_light_contrast = {
    .paper = HEX(0xffffff),
    .ink = HEX(0x000000),
    .muted = HEX(0x000000),
    .grid = HEX(0xbcbcbc),
    .neutral = HEX(0x3c3c3c),
    .series = {HEX(0x00568a), HEX(0xb04a00), HEX(0x007454), HEX(0xa13d78), HEX(0x8a6000),
               HEX(0x1f77ab), HEX(0x333333)},
};

const EbTheme eb_theme_dark_contrast = {
    .paper = HEX(0x1e1e1e),
    .ink = HEX(0xffffff),
    .muted = HEX(0xffffff),
    .grid = HEX(0x626262),
    .neutral = HEX(0xd6d6d6),
    .series = {HEX(0x7ccaf7), HEX(0xffb930), HEX(0x2fd6a6), HEX(0xf0a3cd), HEX(0xff8a3d),
               HEX(0x4c9fe0), HEX(0xf0e442)},
};

EbColour eb_theme_series(const EbTheme *theme, guint series)
{
    return theme->series[series % EB_N_SERIES_COLOURS];
}

EbColour eb_theme_tint(const EbTheme *theme, EbColour colour, double strength)
{
    return eb_colour_mix(theme->paper, colour, strength);
}

EbColour eb_colour_mix(EbColour from, EbColour to, double share)
{
    return (EbColour){
        from.red + share * (to.red - from.red),
        from.green + share * (to.green - from.green),
        from.blue + share * (to.blue - from.blue),
        from.alpha + share * (to.alpha - from.alpha),
    };
}

EbColour eb_colour_fade(EbColour colour, double alpha)
{
    colour.alpha *= alpha;
    return colour;
}

EbColourText eb_colour_text(EbColour colour)
{
    EbColourText out;
    g_snprintf(out.text, sizeof out.text, "#%02x%02x%02x", (guint)lround(255 * colour.red),
               (guint)lround(255 * colour.green), (guint)lround(255 * colour.blue));
    return out;
}
